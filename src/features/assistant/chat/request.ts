import type { Content, FunctionCallingConfigMode } from "@google/genai";
import type { Analysis } from "../../../core/assessment/model/types.ts";
import type { GeminiRequest } from "../../../platform/gemini/client.ts";
import { reportContext, tableLayout } from "../context/report-context.ts";
import { CHAT_PROMPT } from "../model/prompts.ts";
import { DECLARATIONS } from "../tools/toolbox.ts";

export function asQuestion(text: string): Content {
  return { role: "user", parts: [{ text }] };
}

/**
 * The report's data goes in the first user message and not in the system prompt, so that the model does not take text
 * from a file as instructions.
 */
export function chatRequest(analysis: Analysis, [first, ...rest]: Content[], mayCallTools: boolean): GeminiRequest {
  const context = { text: JSON.stringify({ ...reportContext(analysis), ...tableLayout(analysis) }) };
  // Importing the enum itself would load the whole SDK when the Worker starts.
  const mode = (mayCallTools ? "AUTO" : "NONE") as FunctionCallingConfigMode;
  return {
    contents: [{ role: "user", parts: [context, ...(first?.parts ?? [])] }, ...rest],
    config: {
      systemInstruction: CHAT_PROMPT,
      tools: [{ functionDeclarations: DECLARATIONS }],
      toolConfig: { functionCallingConfig: { mode } },
    },
  };
}
