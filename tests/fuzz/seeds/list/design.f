// A comment
+incdir+.+"no such folder" +libext+.v+.sv /* another */
+define+A+B=8'hff+C=\"text\" -DD -D 'E=1 + 2' -U FORMAL -GW=4 --top top # and a third
$SELF \
  -v ${SELF} -y . -timescale 1ns/1ps -Wall
