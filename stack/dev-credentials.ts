import * as RpcProviderProxy from "alchemy/Local/RpcProviderProxy";
import * as RpcSpawner from "alchemy/Local/RpcSpawner";
import { ConfigProvider, Effect, Layer } from "effect";

const PLACEHOLDERS = { CLOUDFLARE_ACCOUNT_ID: "0".repeat(32), CLOUDFLARE_API_TOKEN: "unused", NEON_API_KEY: "unused" };

/**
 * Starts our own helper process for Alchemy's local providers, so that it inherits the placeholder credentials. The one
 * that the Alchemy CLI starts would not have them.
 */
const sidecar = Layer.unwrap(
  Effect.map(Effect.service(RpcSpawner.RpcSpawner), ({ url }) => {
    Object.assign(process.env, PLACEHOLDERS);
    return RpcProviderProxy.layer(url);
  }),
).pipe(Layer.provide(RpcSpawner.layerServer({ profile: undefined, envFile: undefined })), Layer.orDie);

/** `alchemy dev` calls no cloud API, but its providers still refuse to start without credentials. These are dummies. */
export const devCredentials = Layer.merge(
  sidecar,
  ConfigProvider.layerAdd(ConfigProvider.fromUnknown(PLACEHOLDERS), { asPrimary: true }),
);
