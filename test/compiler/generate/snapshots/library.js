import {
  callLibraryFunction, fnStringLength, globalValue, locate, requireRuntime, spendStep, unbox, xsBoolean, xsString
} from "xqup/internal";

requireRuntime(4);

const stringType = {item: {kind: "atomic", type: xsString}, occurrence: "1"};
const booleanType = {item: {kind: "atomic", type: xsBoolean}, occurrence: "1"};
const isLongSignature = {parameters: [stringType], result: booleanType};

function computeLimit(context) {
  spendStep(context);
  return [40];
}

function isLong(context, line) {
  try {
    spendStep(context);
    return fnStringLength(unbox(line)) > globalValue(context, computeLimit)[0];
  } catch (error) {
    throw locate(error, "library.xq:3:90");
  }
}

function callIsLong(...args) {
  return callLibraryFunction((context, line) => [isLong(context, line[0])], isLongSignature, args, "library.xq");
}

export {callIsLong as isLong, isLong as $is_2d_long$1};
