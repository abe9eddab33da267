//! The one list of the fields that go from the plan to the run time as they are.
//!
//! The emitter prints them, the interpreter lends them, and the report writes them as JSON. Each
//! hands a macro of its own to these two, so a new field is declared in the plan and in the run
//! time, and named here. Fields that hold the numbers of rules or modes are not among them, since
//! readable output spells those by name.

/// Calls `$each!` for each struct of the plan, with the run time's struct and the fields of that.
#[doc(hidden)]
#[macro_export]
macro_rules! each_plain_struct {
    ($each:ident) => {
        $each!(Numbers as Numbers { width, bytes });
        $each!(BackReference as BackReference { rule, name, ranks, starts, columns, joins, row_base });
        $each!(Stops as Stops { ranges, seconds });
        $each!(GroupTables as Groups {
            utf8,
            bounds,
            byte_classes,
            wide_classes,
            starts,
            states,
            cells,
            endings,
            steps,
            assignments
        });
    };
}

/// Calls `$with!` with the plain fields of the run time's `Tables`, by the part of the plan that has them.
#[doc(hidden)]
#[macro_export]
macro_rules! with_plain_tables {
    ($with:ident) => {
        $with! {
            context { modes, lasts, last_of_error, behind_of_class, is_simple, keeps_last_but_one }
            tables {
                class_count, starts, holds, marks, fingerprint, accepts, choices, next, sparse_rows,
                byte_classes, wide_trie
            }
        }
    };
}
