/-! # What every checker is made of

A checker reads steps as JSON, and either returns or fails with a reason. Each theorem holds for
any JSON at all, so nothing here is trusted.
-/

namespace PqCheck

/-- Why a certificate is not verified. -/
inductive Failure
  | rejected (reason : String)
  | notCovered (what : String)

/-- A computation that may fail to verify. -/
abbrev Check := Except Failure

variable {α β : Type}

@[inline] def reject (reason : String) : Check α := .error (.rejected reason)

@[inline] def notCovered (what : String) : Check α := .error (.notCovered what)

/-- Rejects unless the condition holds. The reason is built only if it does not. -/
@[macro_inline] def require (condition : Prop) [Decidable condition] (reason : String) :
    Check Unit :=
  if condition then .ok () else reject reason

@[simp] theorem reject_ne_ok {reason : String} {a : α} : reject reason ≠ .ok a := nofun

@[simp] theorem notCovered_ne_ok {what : String} {a : α} : notCovered what ≠ .ok a := nofun

@[simp] theorem require_eq_ok {condition : Prop} [Decidable condition] {reason : String}
    {u : Unit} :
    require condition reason = .ok u ↔ condition := by
  by_cases condition <;> simp [require, *]

@[simp] theorem pure_eq_ok {a b : α} : (pure a : Check α) = .ok b ↔ a = b := by
  simp [pure, Except.pure]

@[simp] theorem bind_eq_ok {x : Check α} {f : α → Check β} {b : β} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem map_eq_ok {x : Check α} {f : α → β} {b : β} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem exists_unit {P : Unit → Prop} : (∃ u, P u) ↔ P () :=
  ⟨fun ⟨_, h⟩ => h, fun h => ⟨(), h⟩⟩

/-- What holds at the start of a loop, and is kept by each turn, holds at its end. -/
theorem foldlM_invariant (P : β → Prop) {turn : β → α → Check β} {xs : List α} {first last : β}
    (ok : xs.foldlM turn first = .ok last) (starts : P first)
    (kept : ∀ before x after, P before → turn before x = .ok after → P after) : P last := by
  induction xs generalizing first <;> simp at ok <;> grind

/-- What holds of everything that can be read holds of all in a list. -/
theorem forall_of_mapM {read : α → Check β} {P : β → Prop} {xs : List α} {ys : List β}
    (each : ∀ {x y}, read x = .ok y → P y) (ok : xs.mapM read = .ok ys) : ∀ y ∈ ys, P y := by
  induction xs generalizing ys <;> simp at ok <;> grind

/-- Says where a rejection arose, as in "step 7 of the proof fails". -/
@[macro_inline] def within (place : String) (x : Check α) : Check α :=
  match x with
  | .error (.rejected reason) => reject (place ++ ": " ++ reason)
  | other => other

@[simp] theorem within_eq_ok {place : String} {x : Check α} {a : α} :
    within place x = .ok a ↔ x = .ok a := by
  unfold within; split <;> simp

/-- A JSON value. A `decimal` is `digits / 10 ^ places`. -/
inductive Json
  | null
  | bool (value : Bool)
  | int (value : Int)
  | decimal (digits : Int) (places : Nat)
  | string (value : String)
  | array (entries : Array Json)
  | object (fields : Array (String × Json))
  deriving Inhabited

namespace Json

def malformed : Check α := reject "a step is missing or malformed"

@[simp] theorem malformed_ne_ok {a : α} : malformed ≠ .ok a := nofun

@[inline] def toInt : Json → Check Int
  | .int value => .ok value
  | _ => malformed

@[inline] def toNat : Json → Check Nat
  | .int (.ofNat value) => .ok value
  | _ => malformed

@[inline] def toArray : Json → Check (Array Json)
  | .array entries => .ok entries
  | _ => malformed

/-- A list, each of whose entries is read in the same way. -/
@[inline] def toList (read : Json → Check α) (json : Json) : Check (List α) := do
  (← json.toArray).toList.mapM read

/-- A vertex, or another number below `n`. -/
@[inline] def toIndex (n : Nat) (json : Json) : Check Nat := do
  let value ← json.toNat
  require (value < n) "it names a vertex or an edge that is not there"
  return value

theorem lt_of_toIndex {n v : Nat} {json : Json} (h : json.toIndex n = .ok v) : v < n := by
  simp [toIndex] at h; grind

/-- What holds of every entry that can be read holds of all in a list. -/
theorem forall_of_toList {read : Json → Check α} {P : α → Prop} {json : Json} {xs : List α}
    (each : ∀ {entry x}, read entry = .ok x → P x) (h : json.toList read = .ok xs) :
    ∀ x ∈ xs, P x := by
  obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
  exact forall_of_mapM each h

/-- A step's name and its further entries. -/
def toStep (json : Json) : Check (String × List Json) := do
  let .string name :: entries := (← json.toArray).toList | malformed
  return (name, entries)

end Json
end PqCheck
