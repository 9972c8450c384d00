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
 * Lets production reuse its database branch after `alchemy destroy`. Alchemy looks for an existing branch only while
 * planning, when the project's id is not yet known. This provider looks again while applying the plan.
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
  // Alchemy would handle a change of region by replacing the project with a new, empty one.
  if (deployed && region && region !== deployed.region)
    return yield* failPlan(`NEON_REGION cannot change: the database is in ${deployed.region}.`);
  return yield* Neon.Project("Project", { name: prefix, region, orgId: organisation, pgVersion: 17 }).pipe(
    RemovalPolicy.retain(),
  );
});

/**
 * Every stage, including production, is a copy of Neon's default branch. That branch stays empty, so no stage gets
 * another's data.
 */
export const neonOrigin = Effect.fn(function* (stage: Stage) {
  const migrations = yield* Drizzle.Schema("Schema", { schema: "./src/schema.ts", out: "./migrations" });
  const branch = yield* Neon.Branch("Branch", { project: yield* project(stage), name: stage.prefix, migrations }).pipe(
    RemovalPolicy.retain(stage.isProduction),
  );
  return branch.origin;
});
