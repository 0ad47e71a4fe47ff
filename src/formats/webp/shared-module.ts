/** Runs calls on one instance of a libwebp module. After a call that throws, its memory cannot be trusted again. */
export function sharedModule<Module>(
  create: () => Promise<Module>,
): <Result>(call: (module: Module) => Result) => Promise<Result> {
  let instance: Promise<Module> | undefined;
  return async (call) => {
    instance ??= create();
    try {
      return call(await instance);
    } catch (error) {
      instance = undefined;
      throw error;
    }
  };
}
