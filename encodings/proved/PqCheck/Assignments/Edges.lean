import PqCheck.Assignments.Labelling
import PqCheck.Basic.Adjacency

/-! # The edges as the steps number them -/

namespace PqCheck.Assignments
variable {Q : Question} {α : Type} [DecidableEq α]

/-- The ends of the edge with this number have different labels. -/
def IsCut (edges : Array Edge) (label : Nat → α) (number : Nat) : Prop :=
  ∃ h : number < edges.size, label edges[number].u ≠ label edges[number].v

instance {edges : Array Edge} {label : Nat → α} {number : Nat} :
    Decidable (IsCut edges label number) := by unfold IsCut; infer_instance

/-- The weight of the listed edges whose ends have different labels. -/
def cutWeight (edges : Array Edge) (label : Nat → α) : Int :=
  ∑ e ∈ edges.toList, if label e.u = label e.v then 0 else e.weight

/-- Each edge once, in the order of the ends. -/
def numbered (G : Graph) : Array Edge := G.adjacency.edges.toArray

/-- The numbered edges join vertices of the graph. -/
theorem ends_lt_of_numbered {G : Graph} : ∀ e ∈ numbered G, e.u < G.n ∧ e.v < G.n := fun e h => by
  have := G.adjacency.of_mem_edges (List.mem_toArray.1 h)
  omega

/-- The numbered edges have the cuts of the graph. -/
theorem cutWeight_numbered (G : Graph) (label : Nat → α) :
    cutWeight (numbered G) label = crossing G label :=
  (G.adjacency.sum_edges fun u v w => if label u = label v then 0 else w).trans <|
    sum_congr fun _ _ => sum_congr (by grind)

/-- The graph with one more edge for each link, which is heavier than all others together. -/
def linked (Q : Question) : Graph :=
  let heavy := (∑ e ∈ Q.graph.edges, e.weight).toNat + 1
  ⟨Q.graph.n, Q.graph.edges ++ Q.links.map fun (u, v) => ⟨u, v, heavy⟩⟩

/-- Labels that part no link cut the same weight in both graphs. -/
theorem crossing_linked {label : Nat → α} (kept : ∀ link ∈ Q.links, label link.1 = label link.2) :
    crossing (linked Q) label = crossing Q.graph label := by
  refine sum_congr fun u _ => sum_congr fun v _ => ite_congr rfl (fun _ => rfl) fun parted => ?_
  rw [linked, Graph.weight_append, Int.natCast_inj, Nat.add_eq_left]
  simp only [Graph.weight, ite_eq_right_iff, List.sum_eq_zero_iff_forall_eq_nat,
    List.forall_mem_map]
  grind

/-- No valid partition parts a link. -/
theorem Labelling.home_link (L : Labelling Q) (wellFormed : Q.WellFormed) {link : Nat × Nat}
    (h : link ∈ Q.links) : L.home link.1 = L.home link.2 := by
  have cluster := L.isCluster _ (L.home_lt _ (Question.links_lt wellFormed h).2)
  simpa using (Question.isCluster_iff.1 cluster).2.2.1 link h

/-- The greatest common divisor of the weights, or 1 if there are none. -/
def granularity (G : Graph) : Nat := max 1 ((numbered G).toList.foldr (·.weight.gcd) 0)

/-- The total cut is a sum of weights. -/
theorem granularity_dvd (G : Graph) (label : Nat → α) :
    (granularity G : Int) ∣ crossing G label := by
  suffices Nat.cast ((numbered G).toList.foldr (·.weight.gcd) 0) ∣ crossing G label by
    rw [granularity, Nat.max_def]; split <;> first | assumption | exact Int.one_dvd _
  rw [← cutWeight_numbered, cutWeight]
  induction (numbered G).toList with
  | nil => simp
  | cons e edges ih =>
    rw [sumOver_cons, List.foldr_cons]
    refine Int.dvd_add ?_ (Int.dvd_trans (Int.ofNat_dvd.2 (Nat.gcd_dvd_right ..)) ih)
    split
    · exact Int.dvd_zero _
    · exact Int.ofNat_dvd.2 (Nat.gcd_dvd_left ..)

end PqCheck.Assignments
