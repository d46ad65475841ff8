(: A tail call becomes a loop, so this never runs out of stack.
   The page stays usable, and stops the query after two seconds. :)
declare function local:count-from($n as xs:integer) {
  if ($n < 0) then "done" else local:count-from($n + 1)
};

local:count-from(1)
