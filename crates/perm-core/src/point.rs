//! The points that permutations move.

use std::fmt;
use std::ops::{Index, IndexMut};

/// An element of Ω. It prints counting from 1, and indexes slices counting from 0.
///
/// ```
/// let point = perm_core::Point::new(3)?;
/// assert_eq!((point.index(), point.to_string()), (2, "3".into()));
/// # Ok::<(), perm_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(u32);

impl Point {
    /// The largest degree, which leaves room in 32 bits for extra vertices.
    pub const MAX_DEGREE: usize = 1 << 30;

    /// The point at `index`, counting from 0. The index must fit in 32 bits.
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        debug_assert!(index <= u32::MAX as usize);
        Self(index as u32)
    }

    /// The index, counting from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `degree` points, in order.
    #[inline]
    pub fn all(degree: usize) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (0..degree).map(Self::from_index)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (u64::from(self.0) + 1).fmt(f)
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! index_by_point {
    ($($container:ty),*) => {$(
        impl<T> Index<Point> for $container {
            type Output = T;

            #[inline]
            fn index(&self, point: Point) -> &T {
                &self[point.index()]
            }
        }

        impl<T> IndexMut<Point> for $container {
            #[inline]
            fn index_mut(&mut self, point: Point) -> &mut T {
                &mut self[point.index()]
            }
        }
    )*};
}

index_by_point!([T], Vec<T>);
