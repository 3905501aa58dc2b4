# Turns the capture names of the grammar's queries into Helix's.
s/@boolean/@constant.builtin.boolean/
s/@comment\.documentation/@comment.block.documentation/
s/@constant)/@type.enum.variant)/
s/@indent\.begin/@indent/
s/@indent\.branch/@outdent/
s/@keyword\.conditional/@keyword.control.conditional/
s/@keyword\.import/@keyword.control.import/
s/@keyword\.modifier/@keyword.storage.modifier/
s/@keyword\.type/@keyword.storage.type/
s/@number\.float/@constant.numeric.float/
s/@number/@constant.numeric.integer/
s/@string\.escape/@constant.character.escape/
s/@variable\.member/@variable.other.member/

# Themes would otherwise give units and dimensions the colour of `int`.
s/@type\.unit/@special.unit/
s/@type\.dimension/@namespace.dimension/
