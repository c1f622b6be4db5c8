import PqCheck.Basic.Checking

/-! # From bytes to JSON

This is not proved. It stands in for `Lean.Data.Json`, which links all of Lean into the program, and
so makes it fifty times as large and slow to start.
-/

namespace PqCheck.Parser

/-- It reads the bytes from a position. It fails with what it expected there. -/
abbrev Parser := ReaderT ByteArray (EStateM String Nat)

/-- No true file comes near these, and a forged one must not use up the stack or the memory. -/
def deepest := 100
def mostDigits := 4000

/-- The next byte as a character, or the null character at the end. -/
@[inline] def peek : Parser Char := do return Char.ofUInt8 ((← read)[← get]?.getD 0)

@[inline] def skip : Parser Unit := modify (· + 1)

@[inline] def accept (c : Char) : Parser Bool := do
  if (← peek) == c then skip; return true else return false

partial def skipSpaces : Parser Unit := do
  if (← peek).isWhitespace then skip; skipSpaces

def expect (word : String) : Parser Unit := do
  for c in word.toList do unless ← accept c do throw word

/-- Appends one or more digits to a number. -/
partial def digits (number : Nat) (count := 0) : Parser Nat := do
  let c ← peek
  if count > mostDigits then throw "a shorter number"
  else if c.isDigit then skip; digits (10 * number + (c.toNat - '0'.toNat)) (count + 1)
  else if count = 0 then throw "a value"
  else return number

def number : Parser Json := do
  let isNegative ← accept '-'
  let signed (n : Nat) : Int := if isNegative then -n else n
  let whole ← digits 0
  let point ← get
  unless (← peek) matches '.' | 'e' | 'E' do return .int (signed whole)
  let all ← if ← accept '.' then digits whole else pure whole
  let places := (← get) - point - 1
  unless ← accept 'e' <||> accept 'E' do return .decimal (signed all) places
  let isSmall ← accept '-' <||> (accept '+' *> pure false)
  let exponent ← digits 0
  if exponent > mostDigits then throw "a smaller exponent"
  if isSmall then return .decimal (signed all) (places + exponent)
  return .decimal (signed (all * 10 ^ exponent)) places

def hexadecimal : Parser Nat := do
  let mut code := 0
  for _ in [0:4] do
    let some digit := "0123456789abcdef".toList.idxOf? (← peek).toLower
      | throw "a hexadecimal digit"
    code := 16 * code + digit
    skip
  return code

/-- The character that follows a backslash. -/
def escaped : Parser Char := do
  if ← accept 'u' then
    let code ← hexadecimal
    unless 0xD800 ≤ code ∧ code < 0xE000 do return .ofNat code
    let low ← expect "\\u" *> hexadecimal
    unless code < 0xDC00 ∧ 0xDC00 ≤ low ∧ low < 0xE000 do throw "a whole surrogate pair"
    return .ofNat (0x10000 + 0x400 * (code - 0xD800) + (low - 0xDC00))
  let some c := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup (← peek)
    | throw "an escape"
  skip
  return c

/-- The rest of a string, after its opening quote. -/
partial def string (bytes := ByteArray.empty) : Parser String := do
  let c ← peek
  if c < ' ' then throw "a closing quote"
  skip
  if c == '"' then (String.fromUTF8? bytes).elim (throw "text in UTF-8") pure
  else if c == '\\' then string (bytes ++ (← escaped).toString.toUTF8)
  else string (bytes.push c.toUInt8)

/-- The rest of an array or an object, after its opening bracket. -/
@[specialize] partial def entries {α : Type} (entry : Parser α) (close : Char) (read : Array α) :
    Parser (Array α) := do
  skipSpaces
  if ← accept close then return read
  unless read.isEmpty || (← accept ',') do throw s!"a comma or {close}"
  entries entry close (read.push (← entry))

partial def value (depth : Nat) : Parser Json := do
  if depth > deepest then throw "less nesting"
  skipSpaces
  match ← peek with
  | '[' => skip; return .array (← entries (value (depth + 1)) ']' #[])
  | '{' => skip; return .object (← entries field '}' #[])
  | '"' => skip; return .string (← string)
  | 'n' => expect "null"; return .null
  | 't' => expect "true"; return .bool true
  | 'f' => expect "false"; return .bool false
  | _ => number
where
  field : Parser (String × Json) := do
    let key ← skipSpaces *> expect "\"" *> string
    return (key, ← skipSpaces *> expect ":" *> value (depth + 1))

/-- The file's one value, or the line at which it fails. -/
def parse (bytes : ByteArray) : Except String Json :=
  let whole : Parser Json := do
    if ← accept '\xef' then expect "\xbb\xbf" -- Some editors begin a file with a byte-order mark.
    let json ← value 0 <* skipSpaces
    if (← get) < bytes.size then throw "the end of the file"
    return json
  match whole bytes 0 with
  | .ok json _ => .ok json
  | .error expected position =>
    let line := 1 + (bytes.extract 0 position).data.count '\n'.toUInt8
    .error s!"line {line} is not JSON in UTF-8: expected {expected}; write it again with pqpart"

end PqCheck.Parser
