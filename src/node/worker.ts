/** What each thread of the pool runs. */
export { evaluateBatch as default } from "../studies/evaluate.ts";
