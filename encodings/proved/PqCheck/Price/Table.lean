import Std.Data.HashMap
import PqCheck.Basic.Checking

/-! # Tables from numbers to lists

A table takes time and memory in step with its entries, however large their keys are. So a proof
with thousands of small parts does not pay for the whole graph in each.
-/

namespace PqCheck.Price
variable {α : Type}

/-- The values that go with each key. -/
structure Table (α : Type) where
  lists : Std.HashMap Nat (List α)

namespace Table

/-- The key's values, of which there may be none. -/
@[inline] def get (table : Table α) (key : Nat) : List α := table.lists.getD key []

/-- The keys that have a value. -/
def keys (table : Table α) : List Nat := table.lists.keys

/-- Sorts pairs of a key and a value by their keys. -/
def of (pairs : List (Nat × α)) : Table α :=
  ⟨pairs.foldr (fun pair lists => lists.alter pair.1 (pair.2 :: ·.getD [])) ∅⟩

/-- A key has the values of its pairs, in their order. -/
theorem get_of (pairs : List (Nat × α)) (key : Nat) :
    (of pairs).get key = (pairs.filter (·.1 == key)).map (·.2) := by
  simp only [get, of]
  induction pairs with
  | nil => simp
  | cons pair pairs ih =>
    simp only [List.foldr_cons, Std.HashMap.getD_alter, ← Std.HashMap.getD_eq_getD_getElem?]
    grind

@[simp] theorem mem_get_of {pairs : List (Nat × α)} {key : Nat} {value : α} :
    value ∈ (of pairs).get key ↔ (key, value) ∈ pairs := by
  simp [get_of]

end Table

/-- Where each vertex stands in the list. -/
def positions (vertices : List Nat) : Table Nat := .of vertices.zipIdx

@[simp] theorem mem_positions {vertices : List Nat} {v i : Nat} :
    i ∈ (positions vertices).get v ↔ vertices[i]? = some v := by
  simp [positions, List.mem_zipIdx_iff_getElem?]

@[simp] theorem positions_eq_nil {vertices : List Nat} {v : Nat} :
    (positions vertices).get v = [] ↔ v ∉ vertices := by
  simp [List.eq_nil_iff_forall_not_mem, List.mem_iff_getElem? (a := v)]

/-- The numbers of the lists that hold each vertex. -/
def memberships (lists : List (List Nat)) : Table Nat :=
  .of (lists.zipIdx.flatMap fun (list, i) => list.map (·, i))

theorem mem_memberships {lists : List (List Nat)} {v i : Nat} :
    i ∈ (memberships lists).get v ↔ ∃ list, lists[i]? = some list ∧ v ∈ list := by
  simp [memberships, List.mem_zipIdx_iff_getElem?]; grind

/-- Rejects a list that repeats a vertex. -/
def requireDistinct (vertices : List Nat) : Check Unit :=
  let places := positions vertices
  require (vertices.all fun v => (places.get v).length ≤ 1) "it needs distinct, known vertices"

/-- An accepted list repeats no vertex. -/
theorem nodup_of_requireDistinct {vertices : List Nat} (h : requireDistinct vertices = .ok ()) :
    vertices.Nodup := by
  have count (v) : ((positions vertices).get v).length = vertices.count v := by
    conv => rhs; rw [← List.zipIdx_map_fst 0 vertices, List.count, List.countP_map]
    simp [positions, Table.get_of, List.countP_eq_length_filter, Function.comp_def]
  simp only [requireDistinct, count, require_eq_ok, List.all_eq_true] at h
  exact List.nodup_iff_count.2 fun v => by grind [List.count_eq_zero]

end PqCheck.Price
