import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, statSync } from "node:fs";
import { join } from "node:path";
import { withClient } from "../../../cli/local/database.ts";
import { startPostgres } from "../../../cli/local/postgres.ts";
import { newId } from "./api.ts";

/** Neon requires TLS. The certificate is self-signed, so a client that checks it must be told to trust it. */
export async function startPostgresWithTls(folder: string) {
  const postgres = await startPostgres({ folder, password: newId(), throwaway: true });
  const cluster = join(folder, "postgres");
  const request =
    "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1 -keyout server.key -out server.crt";
  execFileSync("openssl", request.split(" "), { cwd: cluster, stdio: "pipe" });
  const { uid, gid } = statSync(cluster);
  for (const file of ["server.key", "server.crt"]) {
    chmodSync(join(cluster, file), 0o600);
    chownSync(join(cluster, file), uid, gid);
  }
  await withClient(postgres.url, async (client) => {
    await client.query("ALTER SYSTEM SET ssl = on");
    await client.query("SELECT pg_reload_conf()");
  });
  return { ...postgres, certificate: join(cluster, "server.crt") };
}
