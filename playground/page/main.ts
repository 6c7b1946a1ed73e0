// The script of `index.html`.

import { keepForOffline } from "./offline/register.js";
import { Playground } from "./playground.js";
import "./main.css";

new Playground().start();
void keepForOffline();
