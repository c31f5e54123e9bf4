import "./solc";
import "./workers";
import "./jobs";
import "./progress";
import "./warnings";
