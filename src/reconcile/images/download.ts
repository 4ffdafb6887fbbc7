import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps, type RequestOptions } from "node:https";
import { checkServerIdentity } from "node:tls";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { describeSource } from "../../kinds/volume/describe-source.ts";
import { withinDeadline } from "../../util/deadline.ts";
import { messageOf, UserError } from "../../util/errors.ts";
import { ownVersion } from "../../util/version.ts";
import { proxyFor } from "./proxy.ts";

const MOST_REDIRECTS = 10;
const SILENCE_MS = 60_000;

export interface Bytes {
  chunks: AsyncIterable<Buffer>;
  length: number | undefined;
  /** False where an end cannot be told from a break. */
  showsBreaks: boolean;
}

function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const isSecure = url.protocol === "https:";
  const proxy = proxyFor(url, process.env) ?? "";
  if (/^socks/i.test(proxy)) throw new Error("the proxy variables name a SOCKS proxy, and only HTTP ones work");
  const agent = proxy === "" ? false : isSecure ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
  const headers = { "user-agent": `virtform/${ownVersion}`, "accept-encoding": "identity" };
  // Through a tunnel, the certificate of a bare IP address would be checked against "localhost".
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const options: RequestOptions = {
    agent,
    headers,
    signal,
    checkServerIdentity: (_, certificate) => checkServerIdentity(host, certificate),
  };
  return new Promise((resolve, reject) => {
    (isSecure ? getHttps : getHttp)(url, options, resolve).on("error", reject);
  });
}

async function follow(address: string, isChecked: boolean, signal: AbortSignal): Promise<IncomingMessage> {
  let url = new URL(address);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await withinDeadline(request(url, signal), SILENCE_MS);
    const { statusCode = 0, statusMessage, headers } = response;
    if (statusCode === 200) return response;
    response.destroy();
    if (![301, 302, 303, 307, 308].includes(statusCode) || headers.location === undefined)
      throw new Error(`the server answered ${statusCode} ${statusMessage}`);
    const next = new URL(headers.location, url);
    if (!/^https?:$/.test(next.protocol)) throw new Error(`it redirects to a ${next.protocol} address`);
    if (url.protocol === "https:" && next.protocol === "http:" && !isChecked)
      throw new Error("it redirects from https to http. Declare sha256 or sha512 to allow that");
    url = next;
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

/** Starts a download, which `signal` ends. `isChecked`: a checksum will vouch for it. */
export async function download(url: string, isChecked: boolean, signal: AbortSignal): Promise<Bytes> {
  const failure = (reason: string): unknown =>
    signal.aborted ? signal.reason : new UserError(`cannot download ${describeSource({ url })}: ${reason}`);
  // Trying several addresses fails with an error that has a code and no message.
  const reasonOf = (error: unknown): string => messageOf(error) || String((error as NodeJS.ErrnoException).code);
  const response = await follow(url, isChecked, signal).catch((error) => {
    throw failure(reasonOf(error));
  });
  const { "content-length": declared, "transfer-encoding": framing } = response.headers;
  const length = declared === undefined ? undefined : Number(declared);

  async function* chunks(): AsyncGenerator<Buffer> {
    let received = 0;
    let isWaiting = true;
    // Time spent on what the server has sent does not count as its silence.
    const silence = setTimeout(
      () => isWaiting && response.destroy(new Error(`nothing came for ${SILENCE_MS / 1000}s`)),
      SILENCE_MS,
    ).unref();
    try {
      for await (const chunk of response) {
        received += chunk.length;
        isWaiting = false;
        yield chunk;
        isWaiting = true;
        silence.refresh();
      }
    } catch (error) {
      throw failure(`it broke off after ${received}${length ? ` of ${length}` : ""} bytes (${reasonOf(error)})`);
    } finally {
      clearTimeout(silence);
    }
  }
  return { chunks: chunks(), length, showsBreaks: length !== undefined || framing !== undefined };
}
