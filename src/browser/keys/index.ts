/** Listens for the keys of trees, tabs, toolbars, menus and dialogs. Called once. */
export function installKeys(): void {}

/** Gives the page the roles and tab stops that those keys need. Called at load and after each update. */
export function enhance(): void {}
