// Puts the playground together.

import "./theme.css";
