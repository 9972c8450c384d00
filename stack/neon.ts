import { RemovalPolicy, Stack } from "alchemy";
import * as Drizzle from "alchemy/Drizzle";
import * as Neon from "alchemy/Neon";
import * as Provider from "alchemy/Provider";
import { isResourceState } from "alchemy/State";
import { Effect, Layer } from "effect";
import { stateStore } from "./keys.ts";
import { failPlan, IS_DEPLOYING } from "./plan-errors.ts";
import { PRODUCTION, type Stage } from "./stage.ts";

/**
 * Alchemy looks for a resource to adopt only when its props are known in the plan, which a branch's never are on a
 * first deploy. Looking again at apply time lets production take up its retained branch after a `destroy`.
 */
const adoptingBranchProvider = Provider.effect(
  Neon.Branch,
  Effect.map(Provider.findProvider(Neon.Branch), (branches) => ({
    ...branches,
    reconcile: Effect.fn(function* (input: Parameters<typeof branches.reconcile>[0]) {
      const output = input.output ?? (yield* branches.read?.({ ...input, olds: input.news }) ?? Effect.undefined);
      return yield* branches.reconcile({ ...input, output } as typeof input);
    }),
  })),
);

export const neonProviders = Layer.provideMerge(adoptingBranchProvider, Neon.providers());

const productionProject = Effect.gen(function* () {
  const state = yield* stateStore;
  const row = yield* state.get({ stack: (yield* Stack).name, stage: PRODUCTION, fqn: "Project" });
  return isResourceState(row) ? (row.attr as Neon.Project["Attributes"] | undefined) : undefined;
}).pipe(Effect.orDie);

const project = Effect.fn(function* ({ isProduction, prefix, region, organisation }: Stage) {
  const deployed = yield* productionProject;
  if (!isProduction) {
    if (!deployed && IS_DEPLOYING)
      return yield* failPlan(`Deploy the stage ${PRODUCTION} first: a preview is a branch in its Neon project.`);
    return { projectId: deployed?.projectId ?? "" };
  }
  // Alchemy would answer with a new, empty project.
  if (deployed && region && region !== deployed.region)
    return yield* failPlan(`NEON_REGION cannot change: the database is in ${deployed.region}.`);
  return yield* Neon.Project("Project", { name: prefix, region, orgId: organisation, pgVersion: 17 }).pipe(
    RemovalPolicy.retain(),
  );
});

/** Every stage, production too, forks the default branch. That one stays empty, so no stage starts with another's data. */
export const neonOrigin = Effect.fn(function* (stage: Stage) {
  const migrations = yield* Drizzle.Schema("Schema", { schema: "./src/schema.ts", out: "./migrations" });
  const branch = yield* Neon.Branch("Branch", { project: yield* project(stage), name: stage.prefix, migrations }).pipe(
    RemovalPolicy.retain(stage.isProduction),
  );
  return branch.origin;
});
