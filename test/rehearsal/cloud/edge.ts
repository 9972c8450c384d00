import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { confinedOutbound, type Outbound } from "../../support/outbound.ts";
import { type Account, type Script, SUBDOMAIN } from "./account.ts";
import { found, type Json } from "./api.ts";

export type Edge = ReturnType<typeof createEdge>;
type Bucket = Awaited<ReturnType<Miniflare["getR2Bucket"]>>;

/** Converts an uploaded binding into the name and value of a Miniflare option. */
function bindingOption(binding: Json, account: Account): [string, unknown] {
  switch (binding.type) {
    case "plain_text":
    case "secret_text":
      return ["bindings", binding.text];
    case "json":
      return ["bindings", binding.json];
    case "r2_bucket":
      return ["r2Buckets", found(account.buckets.get(binding.bucket_name), 0, "no such bucket").name];
    case "queue":
      return ["queueProducers", binding.queue_name];
    case "hyperdrive": {
      const { user, password, host, port, database } = found(
        account.hyperdrives.get(binding.id),
        0,
        "no such config",
      ).origin;
      return ["hyperdrives", `postgres://${user}:${password}@${host}:${port}/${database}`];
    }
    case "durable_object_namespace":
      return ["durableObjects", { className: binding.class_name, useSQLite: true }];
    case "secrets_store_secret":
      return ["secretsStoreSecrets", { store_id: binding.store_id, secret_name: binding.secret_name }];
    default:
      throw new Error(`The rehearsal cannot run a binding of type ${binding.type}.`);
  }
}

function assetsOption({ metadata, assets }: Script, folder: string) {
  const binding = metadata.bindings.find(({ type }: Json) => type === "assets");
  if (!binding) return undefined;
  const { _headers = "", run_worker_first, ...assetConfig } = metadata.assets.config;
  const directory = mkdtempSync(join(folder, "assets-"));
  for (const [path, content] of [...assets, ["_headers", _headers]]) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content);
  }
  return { directory, binding: binding.name, run_worker_first, assetConfig, routerConfig: { has_user_worker: true } };
}

/** Runs the uploaded Workers in workerd, using only what was uploaded. Those are Aletheia and Alchemy's state store. */
export function createEdge(account: Account, folder: string, outbound: Outbound, onFault: (fault: string) => void) {
  const running = new Map<string, Promise<Miniflare>>();
  const shared = { cf: false, logRequests: false, resourcePersistencePath: join(folder, "edge") };

  async function optionsOf(name: string, script = found(account.scripts.get(name), 0, `no Worker ${name}`)) {
    const { metadata, modules } = script;
    const bindings: Record<string, Json> = {};
    for (const binding of metadata.bindings.filter(({ type }: Json) => type !== "assets")) {
      const [option, value] = bindingOption(binding, account);
      bindings[option] = { ...bindings[option], [binding.name]: value };
    }
    const paths = [...new Set([metadata.main_module, ...modules.keys()])].filter((path) => !path.endsWith(".map"));
    const consumed = [...account.queues.values()].filter(({ consumers }) => consumers[0]?.script_name === name);
    return convertV4MiniflareOptions({
      ...shared,
      ...bindings,
      name,
      modules: await Promise.all(
        paths.map(async (path) => ({ type: "ESModule" as const, path, contents: await modules.get(path)?.text() })),
      ),
      compatibilityDate: metadata.compatibility_date,
      compatibilityFlags: metadata.compatibility_flags,
      assets: assetsOption(script, folder),
      // Miniflare delivers one batch of a queue at a time, as Cloudflare does while the queue is quiet.
      queueConsumers: Object.fromEntries(
        consumed.map(({ queue_name, consumers }) => [
          queue_name,
          { maxBatchSize: consumers[0].settings.batch_size, maxBatchTimeout: 0 },
        ]),
      ),
      outboundService: confinedOutbound(outbound, onFault),
      handleStructuredLogs: ({ message }) => account.logs.push({ script: name, timestamp: Date.now(), line: message }),
    });
  }

  async function boot(name: string, script: Script) {
    const miniflare = new Miniflare(await optionsOf(name, script));
    for (const binding of script.metadata.bindings.filter(({ type }: Json) => type === "secrets_store_secret")) {
      const secret = [...account.secrets.values()].find((candidate) => candidate.name === binding.secret_name);
      await (await miniflare.getSecretsStoreSecretAPI(binding.name))().create(secret.value);
    }
    return miniflare;
  }

  function servedAt(request: Request): [string, Script | undefined] {
    const preview = request.headers.get("cf-workers-preview-token");
    if (preview) return [preview, account.edgePreviews.get(preview)];
    const { hostname } = new URL(request.url);
    const custom = account.domains.get(hostname)?.service;
    const name = custom ?? hostname.replace(`.${SUBDOMAIN}.workers.dev`, "");
    const script = account.scripts.get(name);
    return [name, custom || script?.onWorkersDev ? script : undefined];
  }

  async function evict(name: string) {
    const miniflare = running.get(name);
    running.delete(name);
    await miniflare?.then((booted) => booted.dispose()).catch(() => {});
  }

  return {
    optionsOf,
    evict,
    async fetch(request: Request): Promise<Response> {
      const [name, script] = servedAt(request);
      if (!script) return new Response("There is nothing here yet.", { status: 404 });
      const miniflare = await running.set(name, running.get(name) ?? boot(name, script)).get(name);
      const body = request.body ? await request.arrayBuffer() : undefined;
      const init = { method: request.method, headers: [...request.headers], body, redirect: "manual" as const };
      const answer = await miniflare.dispatchFetch(request.url, init);
      const bytes = await answer.arrayBuffer();
      const headers = [...answer.headers].filter(([header]) => !/^(content|transfer)-(encoding|length)$/.test(header));
      if (request.headers.has("cf-workers-preview-token")) await evict(name);
      return new Response(bytes.byteLength > 0 ? bytes : null, { status: answer.status, headers });
    },
    async withBucket<T>(name: string, use: (bucket: Bucket) => Promise<T>): Promise<T> {
      const options = { ...shared, modules: true, script: "export default {}", r2Buckets: { BUCKET: name } };
      const miniflare = new Miniflare(convertV4MiniflareOptions(options));
      return miniflare
        .getR2Bucket("BUCKET")
        .then(use)
        .finally(() => miniflare.dispose());
    },
    stop: () => Promise.all([...running.keys()].map(evict)),
  };
}
