//! The kernel's functions that IR calls. A signal is the address and the size of its value.

use super::net::Interest;
use super::{FIRST_DYNAMIC_SITE, Kernel, Shared};
use crate::sim::runtime::bytes::cells_at;
use crate::sim::runtime::exec::Halted;
use crate::sim::runtime::exec::natives::natives;

trait Context {
    /// # Safety
    /// `context` must come from `Handle::context`.
    #[inline(always)]
    unsafe fn with_context<T>(
        context: *const (),
        body: impl FnOnce(&mut Kernel) -> Result<T, Halted>,
    ) -> Result<T, Halted> {
        // SAFETY: passed on from the caller.
        body(&mut unsafe { &*context.cast::<Shared>() }.borrow_mut())
    }
}

impl Context for Shared {}

natives! {
    Shared;

    /// The next value of this part of a direct net was written.
    pub(crate) fn touch(kernel, net, signal, size) {
        kernel.touch(net as u32, kernel.extent(signal, size));
        Ok([])
    }

    pub(crate) fn assign_scalar(kernel, driver, value, delay, reject) {
        kernel.assign_scalar(driver as usize, value, kernel.timing(delay, reject));
        Ok([])
    }

    /// `value` is an address, or 0 for a null transaction.
    pub(crate) fn assign(kernel, net, signal, size, value, delay, reject) {
        let (target, timing) = (kernel.extent(signal, size), kernel.timing(delay, reject));
        kernel.assign(net as usize, target, (value != 0).then(|| cells_at(value, size)), timing).map(|()| [])
    }

    /// `value` is an address, or 0 for a release.
    pub(crate) fn force(kernel, signal, size, driving, value) {
        let value = (value != 0).then(|| cells_at(value, size));
        kernel.request_force(kernel.extent(signal, size), driving != 0, value).map(|()| [])
    }

    pub(crate) fn disconnect(kernel, signal, size) {
        kernel.disconnect(kernel.extent(signal, size)).map(|()| [])
    }

    pub(crate) fn set_timeout(kernel, delay) {
        kernel.set_timeout(delay).map(|()| [])
    }

    pub(crate) fn has_timed_out(kernel) {
        Ok([kernel.timers[kernel.current as usize].expired.into()])
    }

    pub(crate) fn cancel_timeout(kernel) {
        kernel.cancel_timeout();
        Ok([])
    }

    /// A wait site for signals that are known only now.
    pub(crate) fn new_wait_site(kernel) {
        kernel.next_dynamic_site = kernel.next_dynamic_site.wrapping_add(1).max(FIRST_DYNAMIC_SITE);
        Ok([kernel.next_dynamic_site.into()])
    }

    pub(crate) fn wait_on(kernel, signal, size, site, values) {
        let interest = Interest::Wait(kernel.current, site as u32, values as u16);
        kernel.observe(kernel.extent(signal, size), interest);
        Ok([])
    }

    pub(crate) fn event(kernel, signal, size) {
        Ok([kernel.has_event(kernel.extent(signal, size)).into()])
    }

    pub(crate) fn active(kernel, signal, size) {
        Ok([kernel.is_active(kernel.extent(signal, size)).into()])
    }

    pub(crate) fn last_event(kernel, signal, size) {
        Ok([kernel.last_event(kernel.extent(signal, size))])
    }

    pub(crate) fn last_active(kernel, signal, size) {
        Ok([kernel.last_active(kernel.extent(signal, size))])
    }

    pub(crate) fn last_value(kernel, signal, size, result) {
        kernel.last_value(kernel.extent(signal, size), cells_at(result, size));
        Ok([])
    }

    pub(crate) fn driving(kernel, signal, size) {
        Ok([kernel.is_driving(kernel.extent(signal, size))?.into()])
    }

    pub(crate) fn driving_value(kernel, signal, size, result) {
        kernel.driving_value(kernel.extent(signal, size), cells_at(result, size)).map(|()| [])
    }
}
