import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { fetchLogKeys } from "../../src/core/proof/history.ts";
import { parseVerifierKey, type Verifier } from "../../src/core/proof/note.ts";
import { MAX_FILE_BYTES, MAX_RECEIPT_BYTES } from "../../src/core/proof/receipt.ts";
import { type Verification, verifyReceipt } from "../../src/core/proof/verify.ts";

export interface Inputs {
  receipt?: File;
  file?: File;
  key: string;
  /** Whether to ask this server about today's log. */
  online: boolean;
}

interface Outcome {
  verification?: Verification;
  keyError?: string;
  error?: string;
}

async function readFile(file: File, limit: number): Promise<Uint8Array> {
  if (file.size > limit) throw new Error(`${file.name} is larger than ${limit / 2 ** 20} MiB, so it is not the one.`);
  const unreadable = new Error(`${file.name} cannot be read. If it was moved or changed, choose it again.`);
  const content = await file.arrayBuffer().catch(() => Promise.reject(unreadable));
  return new Uint8Array(content);
}

async function check({ receipt, file, key, online }: Inputs, publishedKeys?: Verifier[]): Promise<Outcome> {
  if (!crypto.subtle) return { error: "Browsers offer these checks only on an https address, or on localhost." };
  let keys: Verifier[] = [];
  try {
    if (key.trim()) keys = [await parseVerifierKey(key)];
  } catch (error) {
    return { keyError: (error as Error).message };
  }
  if (!receipt || !file) return {};
  const text = new TextDecoder().decode(await readFile(receipt, MAX_RECEIPT_BYTES));
  const trust = { keys, publishedKeys, server: online ? location.origin : undefined };
  return { verification: await verifyReceipt(text, await readFile(file, MAX_FILE_BYTES), trust) };
}

/** Null while it works, so that an earlier verdict is never shown beside other files. */
export function useVerification(inputs: Inputs): Outcome | null {
  // Fetched when the page opens, whatever is then dropped on it, so the request tells the server nothing.
  const { data: publishedKeys } = useQuery({
    queryKey: ["log-keys"],
    queryFn: () => fetchLogKeys(location.origin),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const [latest, setLatest] = useState<{ inputs: Inputs; outcome: Outcome }>();
  useEffect(() => {
    let current = true;
    check(inputs, publishedKeys)
      .catch((error: Error) => ({ error: error.message }))
      .then((outcome) => current && setLatest({ inputs, outcome }));
    return () => {
      current = false;
    };
  }, [inputs, publishedKeys]);
  return latest?.inputs === inputs ? latest.outcome : null;
}
