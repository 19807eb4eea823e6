import { loader } from "../hosts/bundlers/loader";

// `require` gives the function itself, and compiled imports find it under `default`.
export = Object.assign(loader, { default: loader });
