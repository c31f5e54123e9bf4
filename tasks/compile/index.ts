import "./solc";
import "./jobs";
import "./progress";
import "./warnings";
