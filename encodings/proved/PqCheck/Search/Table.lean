import PqCheck.Basic.Adjacency

/-! # Tables that share their entries

A branch of a search proof keeps its node as it is, and needs no trail to undo. That is cheap,
because a change to a table copies only O(log n) cells.
-/

namespace PqCheck.Search
variable {α : Type}

/-- A map from numbers, as a binary trie. An entry that was never set has the default value. -/
inductive Table (α : Type)
  | empty
  | node (value : α) (odd even : Table α)

instance : Inhabited (Table α) := ⟨.empty⟩

namespace Table
variable [Inhabited α]

/-- The entry at a number. -/
def get : Table α → Nat → α
  | empty, _ => default
  | node value _ _, 0 => value
  | node _ odd even, k + 1 => if k % 2 = 0 then odd.get (k / 2) else even.get (k / 2)

/-- Applies a function to one entry. -/
@[specialize] def modify (f : α → α) : Table α → Nat → Table α
  | empty, 0 => node (f default) empty empty
  | node value odd even, 0 => node (f value) odd even
  | empty, k + 1 =>
    if k % 2 = 0 then node default (modify f empty (k / 2)) empty
    else node default empty (modify f empty (k / 2))
  | node value odd even, k + 1 =>
    if k % 2 = 0 then node value (modify f odd (k / 2)) even
    else node value odd (modify f even (k / 2))
termination_by _ k => k

/-- Only that entry changes. -/
@[simp, grind =] theorem get_modify (f : α → α) (table : Table α) (k j : Nat) :
    (table.modify f k).get j = if j = k then f (table.get j) else table.get j := by
  fun_induction modify f table k generalizing j <;> cases j <;> simp only [get, *] <;> grind

/-- Replaces one entry. -/
def set (table : Table α) (k : Nat) (value : α) : Table α := table.modify (fun _ => value) k

/-- Only that entry is replaced. -/
@[simp, grind =] theorem get_set (table : Table α) (k j : Nat) (value : α) :
    (table.set k value).get j = if j = k then value else table.get j := get_modify ..

/-- The set of the listed numbers. -/
def marks (vs : List Nat) : Table Bool := vs.foldr (fun v table => table.set v true) empty

/-- Just the listed numbers are marked. -/
@[simp, grind =] theorem get_marks (vs : List Nat) (v : Nat) :
    (marks vs).get v = decide (v ∈ vs) := by
  induction vs <;> simp_all [marks, get]

/-- Adds to the entry of each neighbour a number that depends on the weight of its edge. -/
@[inline] def spread (table : Table Nat) (row : List Arc) (f : Nat → Nat) : Table Nat :=
  row.foldl (fun table a => table.modify (· + f a.weight) a.head) table

/-- Each neighbour gets its number once. -/
theorem get_spread {G : Graph} {u : Nat} {row : List Arc} (h : G.IsRow u row) (table : Table Nat)
    (f : Nat → Nat) (v : Nat) :
    (table.spread row f).get v
      = table.get v + if G.weight u v ≠ 0 then f (G.weight u v) else 0 := by
  have total : ((table.spread row f).get v : Int)
      = table.get v + ∑ a ∈ row, if a.head = v then f a.weight else 0 := by
    clear h
    induction row generalizing table with
    | nil => simp [spread]
    | cons a row ih => rw [sumOver_cons]; refine (ih _).trans ?_; rw [get_modify]; grind
  rw [h.sum_eq fun t w => if t = v then f w else 0, sum_congr (g := fun t =>
    if t = v then (if G.weight u v ≠ 0 then f (G.weight u v) else 0) else 0) (by grind),
    sum_ite_eq] at total
  have := G.ends_of_weight (u := u) (v := v)
  grind

end Table

/-- The loop of `firsts`, in which `seen` is the set of those found. -/
private def firstsFrom (seen : Table Bool) (found : List Nat) : List Nat → List Nat
  | [] => found
  | v :: vs =>
    if seen.get v then firstsFrom seen found vs else firstsFrom (seen.set v true) (v :: found) vs

/-- The list without its repeats. -/
def firsts (vs : List Nat) : List Nat := (firstsFrom .empty [] vs).reverse

/-- The loop finds each entry once. -/
private theorem firstsFrom_spec (seen : Table Bool) (found vs : List Nat) (distinct : found.Nodup)
    (same : ∀ v, seen.get v ↔ v ∈ found) :
    (firstsFrom seen found vs).Nodup ∧ ∀ v, v ∈ firstsFrom seen found vs ↔ v ∈ found ∨ v ∈ vs := by
  fun_induction firstsFrom with
  | case1 => simpa
  | case2 _ _ _ _ _ ih => have := ih distinct same; grind
  | case3 _ _ _ _ _ ih => have := ih (by grind) (by grind); grind

/-- No repeat is left. -/
theorem nodup_firsts (vs : List Nat) : (firsts vs).Nodup :=
  (List.reverse_perm _).nodup_iff.2 (firstsFrom_spec _ [] vs .nil (by simp [Table.get])).1

/-- No entry is lost. -/
@[simp, grind =] theorem mem_firsts (vs : List Nat) (v : Nat) : v ∈ firsts vs ↔ v ∈ vs := by
  simp [firsts, (firstsFrom_spec .empty [] vs .nil (by simp [Table.get])).2]

/-- The values of a function, each computed when it is first needed. -/
structure Memo (f : Nat → α) where
  values : Array (Thunk α)
  values_eq : ∀ v (h : v < values.size), values[v].get = f v

/-- Keeps the values below `n`. -/
def Memo.upTo {f : Nat → α} (n : Nat) : Memo f :=
  ⟨(Array.range n).map fun v => .mk fun _ => f v, by simp [Thunk.get]⟩

/-- The value at `v`. -/
@[inline] def Memo.get {f : Nat → α} (memo : Memo f) (v : Nat) : α :=
  if h : v < memo.values.size then memo.values[v].get else f v

/-- A value that is kept is the function's. -/
@[simp] theorem Memo.get_eq {f : Nat → α} (memo : Memo f) (v : Nat) : memo.get v = f v := by
  simp +contextual [get, memo.values_eq]

end PqCheck.Search
