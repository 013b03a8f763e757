// One process runs them all, so that they share the browser and the designs.
import "./figures";
import "./picking";
import "./cutting";
import "./risks";
import "./map";
import "./tables";
import "./coherent";
import "./plain_words";
import "./growth";
import "./restoration";
import "./contest";
import { cleanUp } from "./reports";

cleanUp();
