declare function local:digits($n, $count) {
  if ($n lt 10) then $count else local:digits($n idiv 10, $count + 1)
};
local:digits(123456, 1)
