// `alchemy dev` runs this script to serve the pages and rebuild the Worker. Alchemy reloads the new bundle itself.
import { rebuildOnChange, servePages } from "./hot-reload.ts";

const { PAGES_PORT, WORKER_URL = "" } = process.env;
await servePages(Number(PAGES_PORT), WORKER_URL);
rebuildOnChange(async () => console.log("The Worker is rebuilt."));
console.log(`Aletheia is ready at http://localhost:${PAGES_PORT}`);
