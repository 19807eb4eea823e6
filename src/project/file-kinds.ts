export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const TYPESCRIPT = /\.[cm]?tsx?$/;
export const INSTALLED = /[\\/]node_modules[\\/]/;

/** The names of the files that a program can be made from. */
export const MAY_BE_INPUT = /\.([cm]?[jt]s|[jt]sx|json|vue|svelte)$/;

/** The components whose scripts and markup are bound. */
export const COMPONENT = /\.(vue|svelte)$/;
