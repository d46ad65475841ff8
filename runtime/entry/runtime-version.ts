/** Goes up with every change to `xqup/internal` that modules built earlier cannot follow. */
export const runtimeVersion = 4;

/** Each generated module calls this as it loads. */
export function requireRuntime(version: number): void {
  if (version !== runtimeVersion) {
    throw new Error(
      `This module was built for version ${version} of xqup's runtime, not ${runtimeVersion}: rebuild it.`,
    );
  }
}
