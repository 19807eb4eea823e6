import { createTransformer } from "../hosts/jest";

export = { createTransformer };
