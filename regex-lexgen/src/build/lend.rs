//! The plan's plain data in the borrowed form that the run time takes.

use std::vec::Vec;

use regex_lexgen_compiler::{each_plain_struct, plan};

use crate::__private as rt;

pub trait Lend<'a> {
    type Lent;

    fn lend(&'a self) -> Self::Lent;
}

macro_rules! copied {
    ($($value:ty),*) => {$(
        impl Lend<'_> for $value {
            type Lent = Self;

            fn lend(&self) -> Self {
                *self
            }
        }
    )*};
}
copied!(bool, u8, u16, u32, u64, usize);

impl<'a, T: 'a> Lend<'a> for Vec<T> {
    type Lent = &'a [T];

    fn lend(&'a self) -> &'a [T] {
        self
    }
}

impl<'a> Lend<'a> for [u8; 256] {
    type Lent = &'a Self;

    fn lend(&'a self) -> &'a Self {
        self
    }
}

impl<'a, T: Lend<'a>, const LEN: usize> Lend<'a> for Option<[T; LEN]> {
    type Lent = Option<[T::Lent; LEN]>;

    fn lend(&'a self) -> Self::Lent {
        self.as_ref().map(|all| all.each_ref().map(T::lend))
    }
}

macro_rules! plain_struct {
    ($planned:ident as $running:ident { $($field:ident),* }) => {
        impl<'a> Lend<'a> for plan::$planned {
            type Lent = rt::$running<'a>;

            fn lend(&'a self) -> Self::Lent {
                rt::$running { $($field: self.$field.lend()),* }
            }
        }
    };
}
each_plain_struct!(plain_struct);
