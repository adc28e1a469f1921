/**
 * The stored format of a session: named JSON records.
 *
 *   session            SessionRecord
 *   TAB:tab            TabRecord
 *   VIEW:view          ViewRecord
 *   VIEW:offer:N       Rendering, or OfferChange
 *   VIEW:links:GROUP:* the links of a group, as devalue writes a Map
 *   OWNER:bean:NAME    a bean of the session, a tab or a view
 *
 * A property may be added if its absence means what it meant before. Any other change to these shapes, or to a
 * component's state, needs a new version and a migration.
 */
export const FORMAT_VERSION = 1;

export interface SessionRecord {
  version: number;
  /** Least recently used first. */
  views: ViewEntry[];
  /** `VIEW.NUMBER` of the token whose event is running. Whoever else finds it set knows that it was cut short. */
  unfinished?: string;
  renderParams?: Record<string, unknown>;
  /** What a new view starts from, as [URL hash, state by component id], least recently changed first. */
  remembered?: [url: string, states: Record<string, unknown>][];
}

export type ViewEntry = [view: string, tab: string, urlHash: string];

export interface Notice {
  /** A status line has shown it, and keeps it until the next notice. */
  seen?: true;
  kind: 'info' | 'error';
  text: string;
}

export interface TabRecord {
  /** Kept until a page shows them. */
  notices?: Notice[];
  /** The request scope of a POST, kept for the GET that its redirect leads to. */
  flash?: RequestScope;
  /** A strict page takes one old token. */
  tokenCleared?: boolean;
  /** The session parameters, as devalue writes a Map. */
  parameters?: string;
  /** The way that the user took, oldest page first. */
  pages?: { page: string; pageId?: string; title?: string }[];
}

export interface RequestScope {
  attributes: Record<string, unknown>;
  renderParams: Record<string, unknown>;
}

export interface ViewRecord {
  /** The notices of the last update, and the number of its token, in case the script never shows it. */
  told?: { by: number; notices: Notice[] };
  /** What came of the last event: a form was saved, or something was refused. */
  outcome?: 'saved' | 'refused';
  url: string;
  secret: string;
  /** The number of the last token issued. */
  issued: number;
  /** Tokens up to this number were issued before the last submit. */
  submitted: number;
  /** The number of the last offer record. */
  offers: number;
  pages: PageRecord[];
  states: Record<string, unknown>;
  visible: Record<string, boolean>;
  /** The ids of the uploads that `states` holds. */
  files?: string[];
}

/** A run of tokens whose pages all offered the same. */
export interface PageRecord {
  from: number;
  to: number;
  offers: number[];
  /** A hash of the roles that the user had. Without it they are unknown, or the application has none. */
  roles?: string;
  /** A check of the page with this token number made it. */
  checkOf?: number;
  /** Where each submit led, by its digest. An empty text stands for this view. */
  submits?: Record<string, string>;
}

/** The JSON of an offer is that of the base offer, with `middle` between so many characters of its start and end. */
export type OfferChange = [base: number, start: number, end: number, middle: string];

/** What one component offered at one place in a page. */
export interface Rendering {
  /** The component's id, then the keys of embedded components. */
  path: string[];
  /** Put before its ids, where they would clash with others in the page. */
  prefix?: string;
  events: Record<string, unknown>;
  shown?: unknown;
  /** What the template asked for, so that a form can be rendered again without it. */
  options?: {
    xslUri?: string;
    renderId?: string;
    renderParams?: Record<string, string | number | boolean | null>;
  };
}
