<outline>
  <!-- Edit this text too. Its spelling stays. -->
  <task id="1" done="true">Sketch the moon ladder</task>
  <task id='2'>Count the rungs</task>
  <task id="3">Find a tall&#32;enough wall</task>
</outline>
