export { wcf as default } from './pages/plugin.js';
export type { PageOptions, Template, Wcf, WcfOptions, PathParams } from './plugin/options.js';
export type { Limits } from './core/limits.js';
export type { PageParts } from './render/page-renderer.js';
export type { BeanDefinition, BeanScope, Class } from './runtime/bean-definitions.js';
export {
  ActionError,
  type Action,
  type ActionContext,
  type Context,
  type Dynamic,
  type Awaitable,
  type Expression,
  type HasApi,
  type Register,
  type RenderParamScope,
} from './core/context.js';
export { WcfError, type SourceLocation, type WcfErrorCode, type WcfErrorOptions } from './errors.js';
export type {
  FunctionDefinition,
  Resolver,
  Calc,
  Implementation as FunctionImplementation,
  Overload as FunctionOverload,
  ResolvedCall,
} from './el/functions/definition.js';

export { form } from './components/form/form.js';
export type { AnyFormOptions, FormApi, FormOptions } from './components/form/options.js';
export type { Handler, HandlerContext, ListItem, RenderHandler } from './core/handler.js';
export type { UploadedFile } from './components/form/controls/upload.js';
export type { ModelCheck, Issue } from './components/form/model-check.js';
export { embedded } from './components/embeddable.js';
export { holdForm, type FormHost, type HeldForm } from './components/form/host.js';
export type {
  CompleteControl,
  Control,
  ControlAttribute,
  ControlContext,
  ControlField,
  Suggestions,
} from './core/control.js';
export { wizard, type WizardOptions } from './components/wizard/wizard.js';
export type { WizardApi } from './components/wizard/instance.js';
export {
  confirm,
  type ConfirmApi,
  type ConfirmOptions,
  type Question,
} from './components/confirm/confirm.js';
export { InputError, type FieldType, type FormatContext } from './format/index.js';

export type {
  Component,
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  ComponentOptions,
  EnterClaim,
  RenderOptions,
  Staged,
  Download,
  PageContext,
} from './core/component.js';
export type { ComponentHandle } from './core/context.js';
export type { Offer } from './core/offer.js';
export type { Bookmark } from './core/bookmark.js';
export type { Input } from './core/input.js';
export type { Upload } from './state/uploads.js';
export {
  element,
  select,
  type Document,
  type Element,
  type Node,
  type Attr,
  type CharacterData,
  type Comment,
  type ForeignNode,
  type NamedNodeMap,
  type NodeList,
  type ParentNode,
  type ProcessingInstruction,
  type Text,
} from './xml/dom.js';

export { memoryStore, type MemoryStoreOptions } from './state/memory-store.js';
export type { Lease, Store } from './state/store.js';

export type { ToolbarApi, ToolbarOptions } from './components/toolbar/options.js';
export { toolbar } from './components/toolbar/toolbar.js';
export {
  formbutton,
  imgbutton,
  pushbutton,
  scriptbutton,
  separator,
  type ToolbarItem,
  type ButtonModel,
  type FormButtonOptions,
  type ImgButtonOptions,
  type PushButtonOptions,
  type ScriptButtonOptions,
  type SeparatorOptions,
} from './components/toolbar/buttons.js';
export { statusline, type StatuslineOptions } from './components/statusline/statusline.js';
export { catedit, type CategoryChange, type CateditOptions } from './components/catedit/catedit.js';
export type { Category, CategoryItem } from './components/catedit/model.js';
export { popupMenu, type PopupMenuOptions } from './components/popup/popup-menu.js';
export type { MenuItem } from './components/popup/entries.js';

export { table } from './components/table/table.js';
export { tablePropertiesForm, type TablePropertiesFormOptions } from './components/table/properties.js';
export type { RowAction, TableApi, TableOptions, TableSelection } from './components/table/options.js';
export { arraySource } from './data/array.js';
export type {
  DescribedSource,
  KeyPart,
  RowKey,
  SourceColumn,
  SourceLayout,
  TablePageQuery,
  TableQuery,
  TableSource,
  WhereSource,
} from './data/source.js';
export type { TableCell, TableColumn } from './components/table/column-options.js';
export type { Column as OpenColumn } from './components/table/columns.js';
export type {
  OpenTable,
  TableCriteria,
  TableData,
  TableFeature,
  TableFeatureInstance,
  TableLine,
  TableStateKey,
  TableView,
} from './components/table/feature.js';
export type { Query as RowQuery, RowPage, Rows as TableRows } from './components/table/rows.js';
export { tree } from './components/tree/tree.js';
export type {
  NodeKey,
  TreeApi,
  TreeMove,
  TreeOptions,
  TreePosition,
  TreeSelection,
  TreeSource,
  TreeModel,
} from './components/tree/options.js';

export { mc } from './pages/composition/mc.js';
export type {
  Definition,
  BlockOptions,
  ContainerOptions,
  LinkOptions,
  TextOptions,
} from './render/definition.js';
export { logform, type LogformOptions } from './components/logform/logform.js';
export { pageStack, type PageStackOptions, type StackedPage } from './runtime/page-stack.js';
export { paramPool } from './params/index.js';
export type { ParamPool, SessionParam } from './state/param-pool.js';
export { paramLinkGroup, type ParamLink, type ParamLinkGroup, type LinkAction } from './params/links.js';
export { where, type Condition } from './state/where.js';
export { sqlTable, type SqlTableApi, type SqlTableOptions } from './components/sql-table/sql-table.js';
export type { XsltFunction, XsltFunctionContext, XsltFunctions } from './xslt/extensions.js';

// Types that the signatures above name.
export type { KnownComponent, ModelOption } from './core/inference.js';
export type { Site } from './core/site.js';
export type { KyselyLike } from './runtime/site.js';
export type { FileLimits } from './xml/files.js';
export type { AttributeValues, Child } from './xml/dom/build.js';
export type { XPathValue } from './xml/dom/select.js';
export type { Translator } from './i18n/bundles.js';
export type { Argument as MessageArgument } from './i18n/message-format.js';
export type { Notice } from './state/records.js';
export type { Env as ExpressionEnv } from './el/env.js';
export type { Category as ExpressionCategory, Type as ExpressionType } from './el/types.js';
export type { Forest } from './el/forest.js';
export type { Level } from './el/values.js';
export type { TotalName } from './components/table/column-options.js';
export type { Field as RowField } from './data/field.js';
export { columnOf, type FieldColumn } from './components/form/column.js';
export {
  RecordError,
  type Dependents,
  type RecordFault,
  type RecordField,
  type RecordKey,
  type Records,
  type RecordsDescription,
  type Relation,
} from './data/records.js';
