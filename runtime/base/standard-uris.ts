// The URIs of the specifications that both the compiler and the runtime know.
export const schemaNamespace = 'http://www.w3.org/2001/XMLSchema';
export const instanceNamespace = 'http://www.w3.org/2001/XMLSchema-instance';
export const functionNamespace = 'http://www.w3.org/2005/xpath-functions';
export const outputNamespace = 'http://www.w3.org/2010/xslt-xquery-serialization';
export const codepointCollationUri = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';
