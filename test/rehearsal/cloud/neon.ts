import * as api from "@distilled.cloud/neon/neon";
import { withClient } from "../../../cli/local/database.ts";
import { ApiError, type Call, found, type Json, newId, route } from "./api.ts";

const ROLE = "neondb_owner";
const DATABASES = [{ name: "neondb", owner_name: ROLE }];

/** A stand-in for Neon's API. Each branch is a real database, which starts as a copy of its parent's. */
export async function neonStandIn(clusterUrl: string) {
  const run = (text: string) => withClient(clusterUrl, (client) => client.query(text));
  const password = newId();
  await run(`CREATE ROLE ${ROLE} LOGIN PASSWORD '${password}'`);
  const projects = new Map<string, Json>();
  const branches = new Map<string, Json>();

  const projectOf = ({ path }: Call) => found(projects.get(path.project_id), 0, "project not found");
  const branchOf = ({ path }: Call) => found(branches.get(path.branch_id), 0, "branch not found");
  const branchesOf = (call: Call) =>
    [...branches.values()].filter((branch) => branch.project_id === projectOf(call).id);
  const search = (items: Json[], { query }: Call) =>
    items.filter(({ name }) => name.includes(query.get("search") ?? ""));
  const uriOf = (branchId: string) => `postgresql://${ROLE}:${password}@${new URL(clusterUrl).host}/${branchId}`;

  async function addBranch(project_id: string, name: string, parent?: Json) {
    const branch = { id: `br-${newId()}`, project_id, name, parent_id: parent?.id, default: !parent, protected: false };
    await run(`CREATE DATABASE "${branch.id}" OWNER ${ROLE} TEMPLATE "${parent?.id ?? "template0"}"`);
    branches.set(branch.id, branch);
    const operations = [{ id: newId(), project_id, action: "create_branch", status: "running" }];
    return { branch, operations, databases: DATABASES, roles: [{ name: ROLE, protected: false }], endpoints: [] };
  }

  async function dropBranch(branch: Json) {
    await run(`DROP DATABASE "${branch.id}" WITH (FORCE)`);
    branches.delete(branch.id);
    return { branch, operations: [] };
  }

  const routes = [
    route(api.ListProjectsRequest, (call) => ({ projects: search([...projects.values()], call) })),
    route(api.CreateProjectRequest, async ({ body: { project: asked } }) => {
      const project = { region_id: "aws-us-east-1", history_retention_seconds: 86400, ...asked, id: newId() };
      projects.set(project.id, project);
      return { project, ...(await addBranch(project.id, "main")) };
    }),
    route(api.GetProjectRequest, (call) => ({ project: projectOf(call) })),
    route(api.UpdateProjectRequest, (call) => ({
      project: Object.assign(projectOf(call), call.body.project),
      operations: [],
    })),
    route(api.DeleteProjectRequest, async (call) => {
      const project = projectOf(call);
      for (const branch of branchesOf(call)) await dropBranch(branch);
      projects.delete(project.id);
      return { project };
    }),
    route(api.GetProjectOperationRequest, ({ path }) => ({ operation: { id: path.operation_id, status: "finished" } })),
    route(api.ListProjectBranchesRequest, (call) => ({ branches: search(branchesOf(call), call) })),
    route(api.CreateProjectBranchRequest, (call) => {
      const { name, parent_id } = call.body.branch;
      const siblings = branchesOf(call);
      if (siblings.some((branch) => branch.name === name)) throw new ApiError(409, 0, "branch already exists");
      const parent = siblings.find((branch) => (parent_id ? branch.id === parent_id : branch.default));
      return addBranch(call.path.project_id, name, found(parent, 0, "parent branch not found"));
    }),
    route(api.GetProjectBranchRequest, (call) => ({ branch: branchOf(call) })),
    route(api.UpdateProjectBranchRequest, (call) => ({
      branch: Object.assign(branchOf(call), call.body.branch),
      operations: [],
    })),
    route(api.DeleteProjectBranchRequest, (call) => dropBranch(branchOf(call))),
    route(api.ListProjectBranchDatabasesRequest, (call) => branchOf(call) && { databases: DATABASES }),
    route(api.GetConnectionURIRequest, ({ query }) => ({
      uri: `${uriOf(query.get("branch_id") ?? "")}?sslmode=require`,
    })),
  ];

  /** Runs a query on the branch with this name. */
  async function sql(name: string, text: string, params?: unknown[]) {
    const branch = found(
      [...branches.values()].find((candidate) => candidate.name === name),
      0,
      `no branch ${name}`,
    );
    return (await withClient(uriOf(branch.id), (client) => client.query(text, params))).rows;
  }
  return { routes, projects, branches, password, sql };
}
