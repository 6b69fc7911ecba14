// The functions of `../src/lib.rs`, in the generated types of `types.d.ts`.

type Pairs = [name: string, value: string][];

interface Calls {
  describe(): Offers;
  examine(form: Form): Examination;
  solve(form: Form, worker: number, seconds?: number): Plan;
  beats(plan: string, best: string): boolean;
  write(plan: string, isOwn: boolean, format: string): Uint8Array<ArrayBuffer>;
  open(name: string, bytes: Uint8Array): Opened;
  paste(text: string): Pasted;
}

/** The bindings, which stand before `worker.js` in the worker's script. */
declare const wasm_bindgen: Record<keyof Calls, (...values: unknown[]) => unknown> &
  ((options: { module_or_path: WebAssembly.Module }) => Promise<unknown>);
