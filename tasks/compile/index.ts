import "./solc";
import "./jobs";
import "./progress";
