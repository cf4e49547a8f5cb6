//! A forest in Graphviz's language.

use super::ForestNode;
use crate::glr::packed::{Label, NodeId};
use alloc::string::String;
use alloc::{format, vec};

impl ForestNode<'_> {
    /// All that lies beneath this node, in Graphviz's language.
    ///
    /// A node with several readings has a dot for each, marked with its rule. An empty circle stands
    /// for the last symbols of a rule, where they can divide their input in several ways.
    pub fn to_dot(self) -> String {
        let packed = self.packed;
        let mut text =
            String::from("digraph forest {\n  ordering=out;\n  node [shape=plaintext];\n");
        let (mut seen, mut pending) = (vec![false; packed.nodes.len()], vec![self.id]);
        seen[self.id.index()] = true;
        while let Some(id) = pending.pop() {
            let has_several = packed.branches(id).nth(1).is_some();
            text += &format!("  n{} [{}];\n", id.index(), self.attributes(id, has_several));
            for mut branch in packed.branches(id) {
                let mut parent = format!("n{}", id.index());
                if has_several {
                    let (dot, rule) = (branch.index(), packed.branches[branch].rule.0 + 1);
                    text += &format!("  r{dot} [shape=point, xlabel=\"{rule}\"];\n");
                    text += &format!("  {parent} -> r{dot} [style=dashed];\n");
                    parent = format!("r{dot}");
                }
                let mut children = vec![packed.branches[branch].first];
                let is_alone = |&next: &_| packed.branches[next].next.is_none();
                while let Some(next) = packed.continuation(branch).filter(is_alone) {
                    children.push(packed.branches[next].first);
                    branch = next;
                }
                for child in children.into_iter().chain([packed.branches[branch].rest]).flatten() {
                    text += &format!("  {parent} -> n{};\n", child.index());
                    if !core::mem::replace(&mut seen[child.index()], true) {
                        pending.push(child);
                    }
                }
            }
        }
        text + "}\n"
    }

    fn attributes(self, id: NodeId, has_several: bool) -> String {
        if self.packed.nodes[id].label == Label::Rest {
            return "shape=circle, width=0.15, label=\"\"".into();
        }
        let label = format!("{:?}", Self { id, ..self }).replace(char::is_control, "\u{FFFD}");
        let label = label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        format!("label=\"{label}\"{}", if has_several { ", shape=box" } else { "" })
    }
}
