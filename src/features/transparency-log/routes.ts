import { Hono } from "hono";
import { z } from "zod";
import { toBase64 } from "../../core/proof/encoding.ts";
import { encodeReceipt, shareableCopy } from "../../core/proof/receipt.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { downloadHeaders } from "../../platform/http/download.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { currentHead } from "./head.ts";
import { proveRequestedConsistency } from "./proofs.ts";
import { getReceipt } from "./receipt.ts";
import { standingOf, standingRequestSchema, standingSchema } from "./standing.ts";

const size = z
  .string("must be a size of the log")
  .regex(/^\d{1,15}$/, "must be a whole number")
  .transform(Number);

export const logRoutes = new Hono<AppEnv>()
  .get(
    "/log/key",
    endpoint({ summary: "The log's verifier key", access: "public", produces: ["text/plain"] }),
    async (c) => c.text((await run(c, currentHead())).keys.signer.verifier.text),
  )
  .get(
    "/log/keys",
    endpoint({
      summary: "The log's verifier key, and those that it replaced",
      access: "public",
      response: z.object({ key: z.string(), retired: z.array(z.string()) }),
    }),
    async (c) => {
      const { signer, verifiers } = (await run(c, currentHead())).keys;
      const key = signer.verifier.text;
      return c.json({ success: true, key, retired: verifiers.map(({ text }) => text).filter((text) => text !== key) });
    },
  )
  .get(
    "/log/checkpoint",
    endpoint({ summary: "The newest signed checkpoint", access: "public", produces: ["text/plain"] }),
    async (c) => c.text((await run(c, currentHead())).signed),
  )
  .get(
    "/log/consistency",
    endpoint({
      summary: "Proof that the log at one size extends the log at another",
      access: "public",
      response: z.object({ proof: z.array(z.string()) }),
    }),
    queryParams(z.object({ from: size, to: size })),
    async (c) => {
      const proof = await run(c, proveRequestedConsistency(c.req.valid("query")));
      return c.json({ success: true, proof: proof.map(toBase64) });
    },
  )
  .post(
    "/log/standing",
    endpoint({
      summary: "Whether a correction has superseded the report of a receipt",
      access: "public",
      response: standingSchema,
    }),
    jsonBody(standingRequestSchema),
    async (c) => c.json({ success: true, ...(await run(c, standingOf(c.req.valid("json")))) }),
  )
  .get(
    "/reports/:id/receipt",
    endpoint({
      summary: "The receipt; its shareable copy leaves out a confidential file's key",
      access: "user",
      produces: ["application/json"],
    }),
    queryParams(z.object({ copy: z.enum(["full", "shareable"]).default("full") })),
    async (c) => {
      const id = c.req.param("id");
      const receipt = await run(c, getReceipt(c.var.caller, id));
      const shareable = c.req.valid("query").copy === "shareable";
      const name = `${shareable ? "shareable-receipt" : "receipt"}-${id.slice(0, 8)}.json`;
      const text = encodeReceipt(shareable ? shareableCopy(receipt) : receipt);
      return c.body(text, 200, downloadHeaders(name, "application/json"));
    },
  );
