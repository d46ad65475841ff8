<outline>
  <task id="1" done="true">Sketch the moon ladder</task>
  <task id="2">Count the rungs</task>
  <task id="3">Find a tall enough wall</task>
</outline>
