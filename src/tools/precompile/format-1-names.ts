// The names that modules of format 1 import from natleaf/runtime. They are for generated code, and have no types.
//
// Stored modules must work with every later release. So a name here is never removed, and what it takes and gives
// never changes. The same holds for the members that printed code touches, which test/precompile/format.test.ts lists.
// The list is closed: a new helper gets the tag `@helper` where it is written.
export {
  missingProperty as $missingProperty,
  readIndex as $readIndex,
  readProperty as $readProperty,
  takesWordAsKey as $takesWordAsKey,
} from '../../engine/runtime/values/access.js';
export {
  decimalDifference as $decimalDifference,
  decimalLiteral as $decimalLiteral,
  decimalNegation as $decimalNegation,
  decimalProduct as $decimalProduct,
  decimalQuotient as $decimalQuotient,
  decimalRemainder as $decimalRemainder,
  decimalSum as $decimalSum,
  looseCompare as $looseCompare,
  looseEquals as $looseEquals,
} from '../../engine/runtime/values/arithmetic.js';
export {
  attributeText as $attributeText,
  copyTag as $copyTag,
  getAttribute as $getAttribute,
  getEscapedAttribute as $getEscapedAttribute,
  openTag as $openTag,
  printAttributes as $printAttributes,
  removeAttribute as $removeAttribute,
  setAttribute as $setAttribute,
  tagAttribute as $tagAttribute,
} from '../../engine/runtime/output/attributes.js';
export { Decimal as $Decimal } from '../../engine/runtime/values/decimal.js';
export { awaited as $awaited, now as $now } from '../../engine/runtime/values/deferred.js';
export { fail as $fail, located as $located } from '../../engine/support/errors.js';
export {
  checkXmlCharacters as $checkXmlCharacters,
  escapeCdata as $escapeCdata,
  escapeCommentEnd as $escapeCommentEnd,
  escapeDashes as $escapeDashes,
  escapeExactXml as $escapeExactXml,
  escapeExactXmlAttribute as $escapeExactXmlAttribute,
  escapeHtml as $escapeHtml,
  escapeXml as $escapeXml,
  escapeXmlAttribute as $escapeXmlAttribute,
} from '../../engine/runtime/output/escape.js';
export { FragmentSite as $FragmentSite } from '../../engine/runtime/render/find-fragment.js';
export {
  blockFragment as $blockFragment,
  captureSteps as $captureSteps,
  captureText as $captureText,
  EMPTY_FRAGMENT as $EMPTY_FRAGMENT,
  fragmentSteps as $fragmentSteps,
  NO_OP as $NO_OP,
  renderFragment as $renderFragment,
  reshapeFragment as $reshapeFragment,
  withArguments as $withArguments,
} from '../../engine/runtime/render/fragment.js';
export {
  callFunction as $callFunction,
  callMethod as $callMethod,
  plain as $plain,
} from '../../engine/runtime/values/invoke.js';
export {
  Cursor as $Cursor,
  itemsToRepeat as $itemsToRepeat,
  IterationStatus as $IterationStatus,
  mapItems as $mapItems,
  mapItemsSteps as $mapItemsSteps,
} from '../../engine/runtime/values/iteration.js';
export {
  lineData as $lineData,
  lineText as $lineText,
  noteControl as $noteControl,
  preserveLines as $preserveLines,
} from '../../engine/runtime/output/line-trimmer.js';
export {
  buildLink as $buildLink,
  contextPathOf as $contextPathOf,
  laterPairs as $laterPairs,
  mergeValues as $mergeValues,
  pathValue as $pathValue,
  queryPairs as $queryPairs,
  queryValue as $queryValue,
  quotable as $quotable,
  segmentValue as $segmentValue,
} from '../../engine/runtime/output/links.js';
export { toMarkup as $toMarkup } from '../../engine/runtime/output/markup.js';
export {
  fixedMessage as $fixedMessage,
  messageSite as $messageSite,
} from '../../engine/runtime/render/message-site.js';
export { findMessage as $findMessage, message as $message } from '../../engine/runtime/render/messages.js';
export { checkPrefixes as $checkPrefixes, namesIn as $namesIn } from '../../engine/runtime/output/namespaces.js';
export {
  add as $add,
  divide as $divide,
  elementsOf as $elementsOf,
  inlineMap as $inlineMap,
  isAbove as $isAbove,
  isAtLeast as $isAtLeast,
  isAtMost as $isAtMost,
  isBelow as $isBelow,
  isBetween as $isBetween,
  matches as $matches,
  multiply as $multiply,
  power as $power,
  remainder as $remainder,
  scalarOnly as $scalarOnly,
  selected as $selected,
  subtract as $subtract,
  toBoolean as $toBoolean,
} from '../../engine/runtime/values/operators.js';
export { locations as $locations } from '../../engine/runtime/render/precompiled-tables.js';
export { requireFormat as $requireFormat } from '../../engine/runtime/render/precompiled-imports.js';
export { views as $views } from '../../engine/runtime/render/precompiled.js';
export { refuseQuery as $refuseQuery } from '../../engine/runtime/render/query.js';
export { converted as $converted, instanceFor as $instanceFor } from '../../engine/runtime/render/render.js';
export {
  declareVariable as $declareVariable,
  isOmitted as $isOmitted,
  lookup as $lookup,
  lookupGlobal as $lookupGlobal,
  lookupLocal as $lookupLocal,
  Scope as $Scope,
  variablesOf as $variablesOf,
} from '../../engine/runtime/render/scope.js';
export {
  hideTags as $hideTags,
  toCss as $toCss,
  toScript as $toScript,
  toScriptSteps as $toScriptSteps,
} from '../../engine/runtime/output/serialize.js';
export {
  readPath as $readPath,
  readSplicedKey as $readSplicedKey,
  readSplicedOperand as $readSplicedOperand,
  splicedFragmentPart as $splicedFragmentPart,
  splicedName as $splicedName,
  splicedScriptText as $splicedScriptText,
} from '../../engine/runtime/values/splices.js';
export { disarmUrl as $disarmUrl } from '../../engine/runtime/output/urls.js';
export {
  compare as $compare,
  equals as $equals,
  isTruthy as $isTruthy,
  toText as $toText,
  toTextOrEmpty as $toTextOrEmpty,
} from '../../engine/runtime/values/values.js';
export {
  contentOf as $contentOf,
  fillingFor as $fillingFor,
  isBlankMarkup as $isBlankMarkup,
  isCertain as $isCertain,
  passedValue as $passedValue,
  textAfter as $textAfter,
  withParameters as $withParameters,
} from '../../dialects/components/runtime.js';
export {
  inputKind as $inputKind,
  inputText as $inputText,
  isBlank as $isBlank,
  isBooleanBox as $isBooleanBox,
  isChecked as $isChecked,
  isChosen as $isChosen,
  needsOverride as $needsOverride,
  newId as $newId,
  textareaContent as $textareaContent,
} from '../../dialects/forms/runtime/controls.js';
export { errorMarkup as $errorMarkup, hasErrors as $hasErrors } from '../../dialects/forms/runtime/errors.js';
export { escapeName as $escapeName, escapeValue as $escapeValue } from '../../dialects/forms/runtime/escape.js';
export {
  errorsAt as $errorsAt,
  fieldAt as $fieldAt,
  fieldNamed as $fieldNamed,
  nameOf as $nameOf,
  readField as $readField,
  readFieldSteps as $readFieldSteps,
  readStep as $readStep,
  withValue as $withValue,
} from '../../dialects/forms/runtime/field.js';
export { fieldsIn as $fieldsIn } from '../../dialects/forms/runtime/fields-object.js';
export { joinPaths as $joinPaths, splicedKey as $splicedKey } from '../../dialects/forms/runtime/paths.js';
export {
  requireNamedArguments as $requireNamedArguments,
  withOuterArguments as $withOuterArguments,
} from '../../dialects/layout/runtime.js';
export {
  addition as $addition,
  assertion as $assertion,
  booleanValue as $booleanValue,
  caseMatches as $caseMatches,
  isEmptyFragment as $isEmptyFragment,
  openSwitch as $openSwitch,
  removal as $removal,
  switchIsOpen as $switchIsOpen,
  valueForName as $valueForName,
} from '../../dialects/standard/runtime.js';
export { Aggregates as $Aggregates } from '../../dialects/standard/utilities/aggregates.js';
export { Arrays as $Arrays } from '../../dialects/standard/utilities/arrays.js';
export { Bools as $Bools } from '../../dialects/standard/utilities/bools.js';
export { Calendars as $Calendars } from '../../dialects/standard/utilities/calendars.js';
export { Conversions as $Conversions } from '../../dialects/standard/utilities/conversions.js';
export { Dates as $Dates } from '../../dialects/standard/utilities/dates.js';
export { ExecInfo as $ExecInfo } from '../../dialects/standard/utilities/exec-info.js';
export { Ids as $Ids } from '../../dialects/standard/utilities/ids.js';
export { Lists as $Lists } from '../../dialects/standard/utilities/lists.js';
export { Locale as $Locale } from '../../dialects/standard/utilities/locale.js';
export { Maps as $Maps } from '../../dialects/standard/utilities/maps.js';
export { Messages as $Messages } from '../../dialects/standard/utilities/messages.js';
export { Numbers as $Numbers } from '../../dialects/standard/utilities/numbers.js';
export { Objects as $Objects } from '../../dialects/standard/utilities/objects.js';
export { Sets as $Sets } from '../../dialects/standard/utilities/sets.js';
export { Strings as $Strings } from '../../dialects/standard/utilities/strings.js';
export { Temporals as $Temporals } from '../../dialects/standard/utilities/temporals.js';
export { Uris as $Uris } from '../../dialects/standard/utilities/uris.js';
export { pairName as $pairName, pairValue as $pairValue } from '../../dialects/zdy/pairs.js';
export {
  jexlAbove as $jexlAbove,
  jexlAtLeast as $jexlAtLeast,
  jexlAtMost as $jexlAtMost,
  jexlBelow as $jexlBelow,
  jexlDifference as $jexlDifference,
  jexlEquals as $jexlEquals,
  jexlFloorQuotient as $jexlFloorQuotient,
  jexlIn as $jexlIn,
  jexlIndex as $jexlIndex,
  jexlItems as $jexlItems,
  jexlKept as $jexlKept,
  jexlObject as $jexlObject,
  jexlOwner as $jexlOwner,
  jexlPower as $jexlPower,
  jexlProduct as $jexlProduct,
  jexlQuotient as $jexlQuotient,
  jexlRemainder as $jexlRemainder,
  jexlSum as $jexlSum,
  jexlTruthy as $jexlTruthy,
} from '../../integrations/jexl/runtime.js';
