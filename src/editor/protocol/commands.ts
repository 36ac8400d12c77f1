import { ErrorCodes, MessageType, ResponseError } from "vscode-languageserver/node";
import { z } from "zod";
import { asMddocError } from "../../records/problems.js";
import { acceptOne } from "../accept-one.js";
import type { Session } from "../session.js";
import type { Client } from "./client.js";

export const ACCEPT = "mddoc.accept";
export const COPY_REFERENCE = "mddoc.copyReference";
export const SHOW_PARAGRAPHS = "mddoc.showParagraphs";

const text = z.string();
const position = z.object({ line: z.number(), character: z.number() });
export const rangeSchema = z.object({ start: position, end: position });
const paragraph = z.object({ uri: text, range: rangeSchema, title: text });
const acceptable = z.object({ page: text, src: text, target: text, key: text, codeHash: text });

export type ShownParagraph = z.infer<typeof paragraph>;

function argument<T>(schema: z.ZodType<T>, value: unknown): T {
  const read = schema.safeParse(value);
  if (read.success) return read.data;
  const message = "This command takes the arguments of one of mddoc's code actions or lenses.";
  throw new ResponseError(ErrorCodes.InvalidParams, message);
}

async function accept(client: Client, session: Session, args: readonly unknown[]): Promise<void> {
  const [folder, wanted] = [argument(text, args[0]), argument(acceptable, args[1])];
  const project = session.projectIn(folder);
  const refusal = project
    ? await acceptOne(project, wanted).catch((error: unknown) =>
        asMddocError(error)
          .diagnostics.map(({ message, hint }) => `${message} ${hint}`)
          .join("\n"),
      )
    : `${folder} is no longer an open project.`;
  if (refusal !== undefined) client.tell(MessageType.Warning, refusal);
}

async function show(client: Client, paragraphs: readonly ShownParagraph[]): Promise<void> {
  const { window } = client.connection;
  const choices = paragraphs.map(({ title }) => ({ title }));
  if (!client.capabilities.window?.showDocument?.support) {
    client.tell(MessageType.Info, choices.map(({ title }) => title).join("\n"));
    return;
  }
  const choice =
    choices.length > 1
      ? await window.showInformationMessage("These describe this code:", ...choices)
      : choices[0];
  const chosen = paragraphs.find(({ title }) => title === choice?.title);
  if (chosen)
    await window.showDocument({ uri: chosen.uri, selection: chosen.range, takeFocus: true });
}

/** The protocol has no clipboard and no list of places, so messages stand in for them. An editor's set-up can do better. */
export function serveCommands(client: Client, session: Session): void {
  client.connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    if (command === ACCEPT) await accept(client, session, args);
    else if (command === COPY_REFERENCE) client.tell(MessageType.Info, argument(text, args[0]));
    else if (command === SHOW_PARAGRAPHS) await show(client, argument(z.array(paragraph), args[0]));
    else throw new ResponseError(ErrorCodes.InvalidParams, `mddoc has no command ${command}.`);
    return null;
  });
}
