(:~ The outline as a list of HTML. :)

<ul xmlns="http://www.w3.org/1999/xhtml">{
  for $task at $position in /Q{}outline/Q{}task
  return
    <li data-id="{ $task/@id }">
      <label>
        <input type="checkbox" data-action="toggle">{ $task/@done ! attribute checked { } }</input>
        <span>{ string($task) }</span>
      </label>
      <button data-action="show" aria-label="Show in the source: { $task }">&lt;/></button>
      <button data-action="raise" aria-label="Move up: { $task }">{
        if ($position = 1) then attribute disabled { } else (), "↑"
      }</button>
      <button data-action="remove" aria-label="Remove: { $task }">×</button>
    </li>
}</ul>
