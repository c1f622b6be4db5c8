import PqCheck.Basic.Checking

/-! # The fields of a JSON object, and decimals as whole numbers -/

namespace PqCheck

/-- Reading fails with what is wrong. -/
abbrev Reading := Except String

/-- The number `digits / 10 ^ places`. -/
structure Decimal where
  (digits places : Nat)

namespace Decimal

/-- The number in units of `10 ^ -places`, rounded down. -/
def floor (x : Decimal) (places : Nat) : Nat :=
  if places = x.places then x.digits else x.digits * 10 ^ places / 10 ^ x.places

def isWhole (x : Decimal) (places : Nat) : Bool := x.digits * 10 ^ places % 10 ^ x.places = 0

def ceiling (x : Decimal) (places : Nat) : Nat := x.floor places + (!x.isWhole places).toNat

/-- The same number with no zero at the end of its decimals. -/
def reduced (digits : Nat) : Nat → Decimal
  | places + 1 => if digits % 10 = 0 then reduced (digits / 10) places else ⟨digits, places + 1⟩
  | 0 => ⟨digits, 0⟩

instance : ToString Decimal where
  toString x :=
    let x := reduced x.digits x.places
    let unit := 10 ^ x.places
    if unit = 1 then s!"{x.digits}"
    else s!"{x.digits / unit}.{(toString (unit + x.digits % unit)).drop 1}"

end Decimal

/-- Decimals as whole numbers, in the largest unit that is a power of ten and makes them so. -/
structure Column where
  values : Array Nat
  places : Nat

def Column.of (numbers : Array Decimal) : Column :=
  let places := numbers.foldl (max · ·.places) 0
  ⟨numbers.map (·.floor places), places⟩

namespace Json
variable {α : Type}

def asDecimal : Json → Reading Decimal
  | .int (.ofNat digits) => return ⟨digits, 0⟩
  | .decimal (.ofNat digits) places => return .reduced digits places
  | _ => throw "expected a number from 0"

def asWhole (json : Json) : Reading Nat := do
  let ⟨whole, 0⟩ ← json.asDecimal | throw "expected a whole number"
  return whole

def asString : Json → Reading String
  | .string text => return text
  | _ => throw "expected a string"

def asArray (read : Json → Reading α) : Json → Reading (Array α)
  | .array entries => entries.mapM read
  | _ => throw "expected a list"

def asList (read : Json → Reading α) (json : Json) : Reading (List α) :=
  return (← json.asArray read).toList

def asFields : Json → Reading (List (String × Json))
  | .object fields => return fields.toList
  | _ => throw "expected an object"

/-- A field that is absent or null is `none`. -/
def field? (json : Json) (key : String) (read : Json → Reading α) : Reading (Option α) := do
  match (← json.asFields).filter (·.1 == key) with
  | [] | [(_, .null)] => return none
  | [(_, value)] => some <$> (read value).mapError (s!"in {key.quote}: " ++ ·)
  | _ => throw s!"the field {key.quote} is there twice"

def field (json : Json) (key : String) (read : Json → Reading α) : Reading α := do
  (← json.field? key read).elim (throw s!"the field {key.quote} is missing") pure

end Json
end PqCheck
