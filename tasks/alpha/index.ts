import "./backtest";
import "./keep";
