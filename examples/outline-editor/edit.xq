(:~ One edit of the outline. The white space goes with its task, so that the document stays indented. :)

declare variable $action as xs:string external;
declare variable $id as xs:string external := "";
declare variable $text as xs:string external := "";

declare updating function local:remove($tasks as element(task)*) {
  delete nodes ($tasks, $tasks/preceding-sibling::node()[1][self::text()])
};

let $outline := /outline
let $task := $outline/task[@id = $id]
return
  switch ($action)
    case "add" return
      insert nodes ("  ", <task id="{ max((0, $outline/task/@id)) + 1 }">{ $text }</task>, "&#10;")
      as last into $outline
    case "toggle" return
      if ($task/@done) then delete node $task/@done
      else insert node attribute done { "true" } into $task
    case "raise" return
      for $above in $task/preceding-sibling::task[1]
      return (replace node $above with $task, replace node $task with $above)
    case "remove" return local:remove($task)
    case "clear" return local:remove($outline/task[@done])
    default return error(xs:QName("local:action"), "There is no action " || $action || ".")
