// What a course page and the frame of an example say to each other.

export interface Setup {
  program: string;
  /** Why the program could not be fetched. */
  failure?: string;
  name: string;
  query: string;
  occursCheck: boolean;
  dialect: string;
  theme: string;
}

export type FromExample = { herbrand: "ready" } | { herbrand: "height"; height: number };
export type ToExample = { herbrand: "setup"; setup: Setup };
