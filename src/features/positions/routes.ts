import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { download, formatSchema, SPREADSHEET_TYPES } from "../../platform/http/spreadsheet-download.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { positionsSheet } from "./export.ts";
import { newPositionSchema, termsChangeSchema } from "./fields.ts";
import { listCompanyPositions, listPositions } from "./list.ts";
import { deletePosition, savePosition } from "./save.ts";
import { periodQuery, positionListSchema, positionSchema, positionsQuery, termsQuery, termsSchema } from "./schemas.ts";
import { changeTerms, getTerms } from "./terms.ts";

const access = "investor";

export const positionRoutes = new Hono<AppEnv>()
  .get(
    "/positions",
    endpoint({ summary: "What the team holds, lends and spends in a year", access, response: positionListSchema }),
    queryParams(positionsQuery),
    async (c) => c.json({ success: true, ...(await run(c, listPositions(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/positions/export",
    endpoint({ summary: "A year's positions, in the form that the import reads", access, produces: SPREADSHEET_TYPES }),
    queryParams(periodQuery.extend({ format: formatSchema })),
    async (c) => {
      const { period: asked, format } = c.req.valid("query");
      const { period, sheet } = await run(c, positionsSheet(c.var.caller, asked));
      return download(c, `aletheia-positions-${period}`, format, [sheet]);
    },
  )
  .get(
    "/companies/:id/positions",
    endpoint({ summary: "A company's positions", access, response: z.object({ positions: z.array(positionSchema) }) }),
    async (c) =>
      c.json({ success: true, positions: await run(c, listCompanyPositions(c.var.caller, c.req.param("id"))) }),
  )
  .post(
    "/companies/:id/positions",
    endpoint({
      summary: "Add a position, or replace the one of the same year and kind",
      access,
      response: z.object({ position: positionSchema }),
    }),
    jsonBody(newPositionSchema),
    async (c) => {
      const position = await run(c, savePosition(c.var.caller, c.req.param("id"), c.req.valid("json")));
      return c.json({ success: true, position });
    },
  )
  .delete(
    "/companies/:id/positions/:period/:kind",
    endpoint({ summary: "Delete a position", access, response: z.object({}) }),
    async (c) => {
      const { id, period, kind } = c.req.param();
      await run(c, deletePosition(c.var.caller, id, period, kind));
      return c.json({ success: true });
    },
  )
  .get(
    "/footprint/settings",
    endpoint({ summary: "The reporting currency, Scope 2 method and a year's rates", access, response: termsSchema }),
    queryParams(termsQuery),
    async (c) => {
      const { period, currency } = c.req.valid("query");
      return c.json({ success: true, ...(await run(c, getTerms(c.var.caller, period, currency))) });
    },
  )
  .post(
    "/footprint/settings",
    endpoint({ summary: "Change the reporting settings that are given", access, response: termsSchema }),
    jsonBody(termsChangeSchema),
    async (c) => c.json({ success: true, ...(await run(c, changeTerms(c.var.caller, c.req.valid("json")))) }),
  );
