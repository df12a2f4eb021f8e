import { BadRequestException, Catch } from '@nestjs/common';
import type { ArgumentsHost, CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import type { Observable } from 'rxjs';
import { PreconditionViolation } from 'ts-proviso';

/** The route's handler as a violation names it: by the class that defines it, which may be a base class. */
function handlerOf(context: ExecutionContext): string {
  const { name } = context.getHandler();
  let type = context.getClass();
  while (type.prototype && !Object.hasOwn(type.prototype, name)) type = Object.getPrototypeOf(type);
  return `${type.name}.${name}`;
}

/** Answers 400 where a request breaks a precondition of its own handler. Any other violation stays a 500. */
@Catch(PreconditionViolation)
export class ClientFaultFilter extends BaseExceptionFilter implements NestInterceptor {
  private readonly handlers = new WeakMap<object, string>();

  // A filter is not told which handler ran, so this is an interceptor too.
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    this.handlers.set(context.switchToHttp().getRequest(), handlerOf(context));
    return next.handle();
  }

  override catch(violation: PreconditionViolation, host: ArgumentsHost): void {
    const isClientFault = violation.target === this.handlers.get(host.switchToHttp().getRequest());
    // `message` and `values` hold data, so the client gets only `condition`.
    super.catch(isClientFault ? new BadRequestException(violation.condition) : violation, host);
  }
}
