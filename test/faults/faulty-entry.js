// Wraps the real Worker. Before each call to R2 or the Queue, it asks the test whether that call should fail.
import worker from "./worker.js";

function faulty(name, binding) {
  return new Proxy(binding, {
    get:
      (target, method) =>
      async (...args) => {
        const fault = await (await fetch(`http://faults.test/${name}.${String(method)}`)).text();
        if (fault === "dropped") return undefined;
        const result = fault === "lost" ? undefined : await target[method](...args);
        if (fault) throw new Error(`${name} failed: ${fault}`);
        return result;
      },
  });
}

const wrap = (handler) => (event, env, context) => {
  const wrapped = Object.fromEntries(
    ["STAGING", "SEALED", "JOBS", "MAIL_JOBS"].map((name) => [name, faulty(name, env[name])]),
  );
  return worker[handler](event, { ...env, ...wrapped }, context);
};

const entry = { fetch: wrap("fetch"), queue: wrap("queue"), scheduled: wrap("scheduled") };

export { entry as background };
export default entry;
