import { writeFileSync } from "node:fs";
import { METRICS_PAGE, metricsPage } from "./docs/metrics-page.ts";

writeFileSync(METRICS_PAGE, metricsPage());
