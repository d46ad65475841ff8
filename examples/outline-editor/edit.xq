(:~ One edit of the outline. The option matchIndent looks after the white space. :)

declare variable $action as xs:string external;
declare variable $id as xs:string external := "";
declare variable $text as xs:string external := "";

let $outline := /outline
let $task := $outline/task[@id = $id]
return
  switch ($action)
    case "add" return
      insert node <task id="{ max((0, $outline/task/@id)) + 1 }">{ $text }</task> as last into $outline
    case "toggle" return
      if ($task/@done) then delete node $task/@done
      else insert node attribute done { "true" } into $task
    case "raise" return
      for $above in $task/preceding-sibling::task[1]
      return (replace node $above with $task, replace node $task with $above)
    case "remove" return delete node $task
    case "clear" return delete nodes $outline/task[@done]
    default return error(xs:QName("local:action"), "There is no action " || $action || ".")
