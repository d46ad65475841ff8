import { readFileSync } from 'node:fs';

/** Each makes a function from the bytes of a document to whether it is valid. */
const validators = {
  async xqup(schema, optimize) {
    const [{ compile }, { importGenerated }] = await Promise.all([import('xqup'), import('./xqup.js')]);
    const { code } = compile('import schema "" at "schema.xsd"; exists(/*)', {
      optimize,
      readFile: () => readFileSync(schema),
    });
    const { transform } = await importGenerated(code);
    return (bytes) =>
      succeeds(
        () => transform(bytes, null, { validate: 'strict' }),
        (error) => error.code === 'XQDY0027',
      );
  },

  async libxml2(schema) {
    const { XmlDocument, XmlValidateError, XsdValidator } = await import('libxml2-wasm');
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schema)));
    return (bytes) => {
      const document = XmlDocument.fromBuffer(bytes);
      try {
        return succeeds(
          () => validator.validate(document),
          (error) => error instanceof XmlValidateError,
        );
      } finally {
        document.dispose();
      }
    };
  },
};

function succeeds(validate, meansInvalid) {
  try {
    validate();
    return true;
  } catch (error) {
    if (meansInvalid(error)) return false;
    throw error;
  }
}

/** Times parsing and validating. The output also has the verdict on a faulty twin, which shows that the job is done. */
export async function load({ engine, schema, document, faultyDocument, optimize }) {
  const isValid = await validators[engine](schema, optimize);
  return {
    input: () => readFileSync(document),
    run: isValid,
    write: (verdict) => ({ accepts: verdict, acceptsFaulty: isValid(readFileSync(faultyDocument)) }),
  };
}
